problem "Two-bar truss"

# Source: problem CRE2-3-1 of Tanabe and Ishibuchi's real-world suite
# (2020). Two bars, with cross-sections a1 and a2, meet at a loaded
# joint some height below their supports.
#
# Reading the knee: 0.015 m³ of material holds the stress to 13,000 kPa.
# That is near the best of both ranges, 0.004 to 0.1 m³ and 1,700 to
# 100,000 kPa: the front is a sharp elbow, and moving either way is a
# bad deal.

var a1, a2 "m²" in [1e-5, 100]
var height "m" in [1, 3]

let long = sqrt(16 + height^2)
let short = sqrt(1 + height^2)

minimize volume "m³" = a1*long + a2*short
minimize stress "kPa" = 20 * long / (a1 * height)

subject to material: volume <= 0.1
subject to long_bar: stress <= 1e5
subject to short_bar: 80 * short / (height * a2) <= 1e5

option scale = range
