# This file runs as it is: click "Find knee" below. Then make it yours, one line at a time.
problem "A production plan"

# A param with an index has one entry for each step.
param weeks = 12
param demand[k in 1..weeks] "t" = 100 + 40 * sin(2*pi*k/weeks)
param opening "t" = 20

# What to make in each week, and what is in store at its end.
var output[weeks] "t" in [0, 160]
var stock[weeks] "t" >= 0

# Level production needs a store; following the demand needs none.
minimize storage "t" = mean(stock)
minimize unevenness "t²" = mean((output[k] - output[k - 1])^2 for k in 2..weeks)

# A constraint with an index stands for one constraint at each step.
subject to first: stock[1] == opening + output[1] - demand[1]
subject to balance[k in 2..weeks]: stock[k] == stock[k - 1] + output[k] - demand[k]

# With this line the answer does not depend on the objectives' units.
option scale = range

# at: weights to inspect, one for each objective. Hover over the line.
at λ = [0.7, 0.3]
