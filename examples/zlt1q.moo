problem "ZLT1q"

# Source: Giovannelli, Raimundo and Vicente (2025), Table 2. It is ZLT1
# with any number of objectives.
#
# Reading the knee: it lies at equal weights, where each objective is 1
# - 1/q and the MCF is 1. Raise q and n to see a front with many
# objectives in parallel coordinates.

param q = 5 # objectives
param n = 5 # variables, at least q

var x[n]

minimize f[j in 1..q] = (x[j] - 1)^2 + sum(x[i]^2 for i in 1..n if i != j)
