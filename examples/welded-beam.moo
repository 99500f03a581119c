problem "Welded beam"

# Source: problem CRE2-4-2 of Tanabe and Ishibuchi's real-world suite
# (2020). A bar of height t and width b is welded to a wall, by seams of
# thickness h and length l, and loaded at its tip.
#
# Reading the knee: $6.52 buys a deflection of 0.0026 in. The cheapest
# safe beam bends over five times as much, and the stiffest costs over
# five times as much. Dollars and inches cannot be added, so both are
# scaled by their range.

param P "lb" = 6000
param L "in" = 14
param E "psi" = 30e6
param G "psi" = 12e6

var h, b "in" in [0.125, 5]
var l, t "in" in [0.1, 10]

let R = sqrt(l^2/4 + ((h + t)/2)^2)
let J = 2*sqrt(2) * h * l * (l^2/12 + ((h + t)/2)^2)
let direct = P / (sqrt(2) * h * l)
let twist = P * (L + l/2) * R / J

minimize cost "$" = 1.10471 * h^2 * l + 0.04811 * t * b * (14 + l)
minimize deflection "in" = 4 * P * L^3 / (E * b * t^3)

subject to shear: sqrt(direct^2 + direct*twist*l/R + twist^2) <= 13600
subject to bending: 6 * P * L / (b * t^2) <= 30000
subject to weld: h <= b
subject to buckling: 4.013 * E * t * b^3 / (6 * L^2) * (1 - t/(2*L) * sqrt(E/(4*G))) >= P

option scale = range
