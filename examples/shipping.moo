problem "Shipping from depots to shops"

# Source: made-up stocks, needs and distances. Each shop's pallets may
# come from any depot. Short hauls overwork the depot in the middle,
# and an even load takes longer hauls.
#
# Reading the knee: 8% more haulage than the least brings the busiest
# crew down from 21 pallets a head to 16. The panel draws the plan as a
# heat map.

set Depot = {Wakefield, Goole, Stoke}
set Shop = csv("shipping-shops.csv", "shop")

param stock[Depot] = {Wakefield: 70, Goole: 60, Stoke: 45}
param crew[Depot] = {Wakefield: 3, Goole: 6, Stoke: 2}
param need[Shop] = csv("shipping-shops.csv", "need")
param km[Depot, Shop] = csv("shipping-km.csv")

var ship[Depot, Shop] "pallets" >= 0

let sent[d in Depot] = sum(ship[d, Shop])

minimize haulage "pallet km" = sum(km * ship)
minimize workload "pallets a head" = max(sent / crew)

subject to supply: sent <= stock
subject to demand[s in Shop]: sum(ship[Depot, s]) == need[s]
subject to narrow_bridge: ship["Goole", "York"] <= 12

option scale = range
