problem "A tube from a catalogue of materials"

# Source: a made-up camera boom and price list. It is a tube of one
# material, with a wall in a standard gauge and any diameter. The table
# has density in kg/m³, stiffness in GPa, strength in MPa, and € a kg.
#
# Reading the knee: aluminium, 61 mm across with a 2 mm wall, costs 34 €
# and sags 24 mm. That is as wide as 2 kg allows. A stiffer boom takes
# magnesium and then carbon fibre, each with its own stretch of front.

param span "mm" = 2000
param load "N" = 100
param fittings "€" = 18

choose material from "materials.csv"
var wall "mm" in {1, 1.5, 2, 3}
var diameter "mm" in [30, 90]

let inertia = pi / 64 * (diameter^4 - (diameter - 2*wall)^4)
let mass = material.density * pi * wall * (diameter - wall) * span / 1e9

minimize cost "€" = fittings + material.price * mass
minimize sag "mm" = load * span^3 / (3000 * material.stiffness * inertia)

subject to light: mass <= 2
subject to no_dents: diameter <= 40 * wall
subject to strong: load * span * diameter / inertia <= material.strength

option scale = range
