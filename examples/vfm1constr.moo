problem "VFM1 with constraints"

# Source: Giovannelli, Raimundo and Vicente (2025), Table 3. It is VFM1
# inside the overlap of two discs.
#
# Reading the knee: VFM1's knee, x = y = 0, is still allowed, on the rim
# of the second disc, so it stays the knee. Set room to 0.4 and the
# first disc cuts deep enough to make a knee with an MCF of 1.

param room = 0.8

var x, y

minimize f1 = x^2 + (y - 1)^2
minimize f2 = x^2 + (y + 1)^2 + 1
minimize f3 = (x - 1)^2 + y^2 + 2

subject to x^2 + y^2 <= room
subject to (x - 1)^2 + y^2 <= 1

at λ = [0.4, 0.2, 0.4]
