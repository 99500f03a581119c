problem "DAS1"

# Source: Das and Dennis (1998), as given by Giovannelli, Raimundo and
# Vicente (2025), Table 3. Five variables, tied by two equalities and
# kept inside a ball.
#
# Reading the knee: at f = [1.336, 0.693] the front's slope is -1. Only
# the equalities bind there. Give f2 a weight of 0.9 and the ball binds
# too: that point is a corner, where small changes of weight move
# nothing.

var x[5]

minimize f1 = sum(x^2)
minimize f2 = 3*x[1] + 2*x[2] - x[3]/3 + 0.01*(x[4] - x[5])^3

subject to ball: sum(x^2) <= 10
subject to plane: x[1] + 2*x[2] - x[3] - 0.5*x[4] + x[5] == 2
subject to bowl: 4*x[1] - 2*x[2] + 0.8*x[3] + 0.6*x[4] + 0.5*x[5]^2 == 0

at λ = [0.4, 0.6]
