problem "A ferry"

# This file runs as it is: click "Find knee" below.
# Then make it yours, one line at a time.

# param: what you are given. A string after a name is its unit.
param route "km" = 60

# var: the numbers that you choose, with their bounds.
var speed "km/h" in [15, 50]
var deck "m²" in [200, 1200]

# minimize, maximize: the aims. Later lines can use their names.
minimize crossing "min" = 60 * route / speed
minimize fuel "kg" = route * (speed^2 / 200 + (deck / 400)^2)
maximize seats = 20 * sqrt(deck)

# subject to: what must hold, with <=, >= or ==.
subject to tank: fuel <= 1200

# This makes the answer free of the objectives' units.
option scale = range

# at: a weight for each objective. Hover over the line.
at λ = [0.5, 0.25, 0.25]
