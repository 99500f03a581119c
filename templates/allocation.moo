problem "Sharing out a budget"

# This file runs as it is: click "Find knee" below.
# Then make it yours, one line at a time.

# One entry for each project. To take a column of a table,
# save this file beside the table and write
#   param payback = csv("projects.csv", "payback")
param payback "%" = [4, 7, 9, 13]
param spread "%" = [3, 8, 12, 22]
param n = len(payback)

# One variable for each project. Indices start at 1.
var share[n] in [0, 0.7]

# A formula can work on whole vectors, or run over an index.
maximize gain "%" = dot(payback, share)
minimize risk "%" = sqrt(sum((spread[i] * share[i])^2 for i in 1..n))

subject to budget: sum(share) == 1

# This makes the answer free of the objectives' units.
option scale = range

# at: a weight for each objective. Hover over the line.
at λ = [0.7, 0.3]
