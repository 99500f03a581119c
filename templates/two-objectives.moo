problem "A shelf"

# This file runs as it is: click "Find knee" below.
# Then make it yours, one line at a time.

# param: what you are given. A string after a name is its unit.
param span "mm" = 900
param load "N" = 300
param stiffness "MPa" = 10000
param density "kg/mm³" = 6e-7

# var: the numbers that you choose, with their bounds.
var depth "mm" in [200, 400]
var thickness "mm" in [10, 50]

# let: a name for a formula.
let inertia = depth * thickness^3 / 12

# minimize, maximize: two or more aims that conflict.
minimize mass "kg" = density * span * depth * thickness
minimize sag "mm" = 5 * load * span^3 / (384 * stiffness * inertia)

# subject to: what must hold, with <=, >= or ==.
subject to level: sag <= span / 100

# This makes the answer free of the objectives' units.
option scale = range

# at: a weight for each objective. Hover over the line.
at λ = [0.3, 0.7]
