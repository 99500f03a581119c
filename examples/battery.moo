problem "A battery against a peak charge"

# Source: a made-up workshop with solar panels, over one day. It pays
# for each kWh that it buys, gets less for each that it sells, and pays
# again for its highest draw. A battery can shave that peak, but wears
# with every kWh that passes through it.
#
# Reading the knee: cycling 284 kWh cuts the bill from 284 € to 228 €,
# and the peak from 104 kW to 54 kW. The last 17 € of saving would take
# more than twice that cycling. Look at charge for the schedule.

param load "kW" = csv("battery.csv", "load")
param sun "kW" = csv("battery.csv", "sun")
param price "€/kWh" = csv("battery.csv", "price")
param hours = len(load)

param feed_in "€/kWh" = 0.06
param peak_charge "€/kW" = 0.45
param capacity "kWh" = 160

var charge[hours] "kW" in [-50, 50]

let grid = load - sun + charge
let stored = 50% * capacity + cumsum(charge)
let energy = sum(price * max(grid, 0) - feed_in * max(-grid, 0))

minimize bill "€" = energy + peak_charge * max(grid)
minimize throughput "kWh" = sum(abs(charge))

subject to level: 10% * capacity <= stored <= capacity
subject to refilled: sum(charge) == 0

option scale = range
