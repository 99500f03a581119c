# This file runs as it is: click "Find knee" below. Then make it yours, one line at a time.
problem "A ferry"

# param: the numbers that you are given. A string after a name is its unit.
param route "km" = 60

# var: the numbers that you choose, with their bounds.
var speed "km/h" in [15, 50]
var deck "m²" in [200, 1200]

# minimize, maximize: the aims. An aim's name can be used in later formulas.
minimize crossing "min" = 60 * route / speed
minimize fuel "kg" = route * (speed^2 / 200 + (deck / 400)^2)
maximize seats = 20 * sqrt(deck)

# subject to: what must hold, with <=, >= or ==.
subject to tank: fuel <= 1200

# With this line the answer does not depend on the objectives' units.
option scale = range

# at: weights to inspect, one for each objective. Hover over the line.
at λ = [0.5, 0.25, 0.25]
