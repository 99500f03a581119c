problem "ZDT3: a front in pieces"

# Source: Zitzler, Deb and Thiele (2000). The front is five separate
# pieces; what lies between them is dominated.
#
# Reading the knee: each piece has its own, just before its lower end.
# The last, at f1 = 0.85, has the smallest sum and ranks first. Trace
# the front to see the gaps: across one, f1 gets worse and f2 gains
# nothing.

param n = 30

var x[n] in [0, 1]

let g = 1 + 9 * mean(x[2..n])

minimize f1 = x[1]
minimize f2 = g * (1 - sqrt(x[1] / g) - x[1] / g * sin(10*pi*x[1]))
