problem "A production plan"

# This file runs as it is: click "Find knee" below.
# Then make it yours, one line at a time.

# A param with an index has one entry for each step.
param weeks = 12
param demand[k in 1..weeks] "t" = 100 + 40 * sin(2*pi*k/weeks)
param opening "t" = 20

# What to make in each week, and what is in store at its end.
var output[weeks] "t" in [0, 160]
var stock[weeks] "t" >= 0

# Level production needs a store; following demand needs none.
minimize storage "t" = mean(stock)
minimize unevenness "t²" = mean((output[k] - output[k - 1])^2 for k in 2..weeks)

# A constraint with an index holds at each step.
subject to first: stock[1] == opening + output[1] - demand[1]
subject to balance[k in 2..weeks]: stock[k] == stock[k - 1] + output[k] - demand[k]

# This makes the answer free of the objectives' units.
option scale = range

# at: a weight for each objective. Hover over the line.
at λ = [0.7, 0.3]
