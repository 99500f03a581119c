problem "ZLT1"

# Source: Zitzler, Laumanns and Thiele's test problem, as given by
# Giovannelli, Raimundo and Vicente (2025), Table 2. Each objective is
# the squared distance to one corner of a triangle.
#
# Reading the knee: by symmetry it is the triangle's centre, at equal
# weights, where each objective is 2/3. Its MCF is 1, the least
# possible: no objective reacts to the weights more sharply than
# another.

var x[3]

minimize f1 = (x[1] - 1)^2 + x[2]^2 + x[3]^2
minimize f2 = x[1]^2 + (x[2] - 1)^2 + x[3]^2
minimize f3 = x[1]^2 + x[2]^2 + (x[3] - 1)^2

# Hover over the next line: this lopsided choice has an MCF of 4.495.
at λ = [0.8, 0.1, 0.1]
