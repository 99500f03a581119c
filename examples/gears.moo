problem "A gear train in two stages"

# Source: a made-up reducer, with Lewis's formula for the stress in a
# tooth. Teeth come in whole numbers and in standard sizes, or modules,
# and few sets of them give a ratio within 0.5% of 6.3.
#
# Reading the knee: 17:38 and 17:48 in module 3 take 180 mm, and hold
# the stress to 62 MPa. The front has a run of designs for each module:
# larger teeth do more for the stress than more of them.

param torque "N mm" = 20_000
param wanted = 6.3

var pinion1, pinion2 integer in [17, 24]
var wheel1, wheel2 integer in [38, 62]
var module "mm" in {2, 2.5, 3}

let ratio = wheel1 / pinion1 * wheel2 / pinion2
let width = 10 * module
# The second pinion carries the most.
let force = 2 * torque * wheel1 / pinion1 / (module * pinion2)
let form = 0.484 - 2.87 / pinion2

minimize length "mm" = module * (pinion1 + wheel1 + pinion2 + wheel2) / 2
minimize stress "MPa" = force / (width * module * form)

subject to speed: 99.5% * wanted <= ratio <= 100.5% * wanted

option scale = range
