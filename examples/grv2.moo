problem "GRV2"

# Source: Giovannelli, Raimundo and Vicente (2025), Table 2.
# One objective pulls every variable to 0, the other to 2.
#
# Reading the knee: it is halfway, at x = 1, where both objectives are 2
# and a unit of one costs a unit of the other. At the weights below,
# gaining a unit of f1 costs nine of f2, which is what an MCF of 9 says.

param n = 2

var x[n]

minimize f1 = mean(x^2) + sum(x^4) / 2
minimize f2 = mean((x - 2)^2) + sum((x - 2)^4) / 2

at λ = [0.9, 0.1]
