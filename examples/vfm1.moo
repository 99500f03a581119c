problem "VFM1"

# Source: Viennet, Fonteix and Marc's test problem, as given by
# Giovannelli, Raimundo and Vicente (2025), Table 2. Three squared
# distances in the plane, to (0, 1), (0, -1) and (1, 0).
#
# Reading the knee: it is an edge knee, at λ = [0.5, 0.5, 0] and
# x = y = 0, with an MCF of 1.414. No weights make the three objectives
# equally sensitive; the nearest to it is midway between the two far
# points.

var x, y

minimize f1 = x^2 + (y - 1)^2
minimize f2 = x^2 + (y + 1)^2 + 1
minimize f3 = (x - 1)^2 + y^2 + 2

at λ = [0.4, 0.2, 0.4]
