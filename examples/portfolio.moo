problem "Portfolio"

# Source: Markowitz's trade of risk against return, with Sharpe's
# single-index model of risk. The figures in portfolio.csv are made up.
# Each asset follows the market by its beta and has some risk of its
# own.
#
# Reading the knee: a mix of seven assets gains 5.1% at a risk of 7.9%.
# Over the whole front, from 2.5% at 2.2% to 9.3% at 21.4%, a point of
# gain costs 2.8 points of risk. Below the knee gain is cheaper than
# that, and above it dearer.

param market "%" = 15
param expected "%" = csv("portfolio.csv", "return")
param beta = csv("portfolio.csv", "beta")
param own "%" = csv("portfolio.csv", "own risk")
param n = len(expected)

var share[n] in [0, 0.4]

minimize risk "%" = sqrt((market * dot(beta, share))^2 + sum((own * share)^2))
maximize gain "%" = dot(expected, share)

subject to budget: sum(share) == 1

option scale = range
