problem "ZDT2: a concave front"

# Source: Zitzler, Deb and Thiele (2000). The front is f2 = 1 - f1^2,
# which bends away from the ideal point.
#
# Reading the knee: there is no bulge, so the answer is an end of the
# front, with a note that says so. The middle has a slope of -1 too, but
# it is the worst compromise: either end has a smaller sum.

param n = 30

var x[n] in [0, 1]

let g = 1 + 9 * mean(x[2..n])

minimize f1 = x[1]
minimize f2 = g * (1 - (x[1] / g)^2)
