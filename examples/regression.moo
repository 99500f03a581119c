problem "Regression: accuracy against sparsity"

# Source: Tibshirani's lasso (1996), with its two terms kept apart as
# objectives. The 30 runs in regression.csv are made up: six
# standardised settings of a process, and its yield.
#
# Reading the knee: two settings, temperature and moisture, keep a
# coefficient and the other four drop to zero. That removes 74% of the
# avoidable error with 42% of the full fit's coefficient size. Refit on
# those two to predict.

param runs = csv("regression.csv")
param settings = runs[1..30, 1..6]
param yield "%" = csv("regression.csv", "yield")

var intercept
var coefficient[6]

minimize error "%²" = mean((yield - intercept - settings @ coefficient)^2)
minimize size = sum(abs(coefficient))

option scale = range
