problem "GRV1"

# Source: Giovannelli, Raimundo and Vicente (2025), Table 2, with the
# data as printed. Three tilted bowls over the same two variables.
#
# Reading the knee: it is an edge knee, at about λ = [0.53, 0.47, 0],
# with an MCF of 1.18. The best balance gives f3 no weight at all:
# trading f1 against f2 already leaves f3 at a fair value.

param H1 = [[50.82, -0.23], [-0.23, 10.57]]
param H2 = [[38.25, 12.19], [12.19, 6.53]]
param H3 = [[45.10, -9.55], [-9.55, 9.91]]

var x[2]

minimize f1 = x @ H1 @ x / 2 + dot([-1.87, -4.75], x)
minimize f2 = x @ H2 @ x / 2 + dot([3.66, 2.99], x)
minimize f3 = x @ H3 @ x / 2 + dot([-0.78, 0.78], x)

at λ = [0.8, 0.1, 0.1]
