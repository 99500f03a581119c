problem "DEB2DK: four bulges"

# Source: Branke, Deb, Dierolf and Osswald (2004). The front has K
# bulges, with dents between them.
#
# Reading the knee: each bulge has one, where the slope is -1, so ask
# for all knees. The two inner ones, at [2.76, 4.04] and its mirror
# image, have the smaller sum and rank first. Weights alone skip the
# dents: trace the front.

param n = 10
param K = 4

var x[n] in [0, 1]

let g = 1 + 9 * mean(x[2..n])
let radius = 5 + 10*(x[1] - 0.5)^2 + cos(2*K*pi*x[1]) / K

minimize f1 = g * radius * sin(pi*x[1]/2)
minimize f2 = g * radius * cos(pi*x[1]/2)
