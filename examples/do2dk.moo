problem "DO2DK"

# Source: Branke, Deb, Dierolf and Osswald (2004), as given by
# Giovannelli, Raimundo and Vicente (2025), Table 3. x[1] moves along
# the front; the other variables only lead away from it.
#
# Reading the knee: it is the tip of the one bulge, at x[1] = 0.5, where
# both objectives are 1.05. With r = 0.5 the front stops at that very
# point, and it is reported as an edge knee.

param n = 30
param r = 1
param ripple = sqrt(2)

var x[n] in [0, r]

let g = 1 + 9 / (n - 1) * sum(x[2..n])
let radius(t) = 5 + 10*(t - 0.5)^2 + ripple * cos(2*pi*t)

minimize f1 = g * radius(x[1]) * (sin(pi*x[1]/2 + pi) + 1)
minimize f2 = g * radius(x[1]) * (cos(pi*x[1]/2 + pi) + 1)

at λ = [0.2, 0.8]
