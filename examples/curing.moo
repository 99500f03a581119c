problem "Curing a glued joint"

# Source: 18 made-up runs of an experiment. No formula is known, so
# "fit" lays a quadratic through each measured column, and the answer
# may lie between the runs. The bounds keep it inside their ranges.
#
# Reading the knee: 44 minutes at 124 °C give 23.4 MPa, with 0.38 mm
# of warp. The last 3 MPa would nearly double the warp. No run was made
# there, so it is a forecast: the panel shows how well each fit matches.

var temp "°C" in [110, 150]
var time "min" in [20, 60]
var hardener "%" in [8, 12]

maximize strength "MPa" = fit("curing.csv", "strength", temp, time, hardener)
minimize warp "mm" = fit("curing.csv", "warp", temp, time, hardener)

option scale = range
