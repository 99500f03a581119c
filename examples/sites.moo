problem "Which depots to open"

# Source: made-up rents and call-outs, and rough distances. A repair
# firm may open a depot at any of eight sites. Each one costs its rent,
# and brings the vans nearer to some of the twelve towns.
#
# Reading the knee: Barnsley, Hull and Leeds, for 263 k€, cut the mean
# drive from 48 km to 21. The other five would cost 446 k€ more, and
# save 13 km. Click along the front to see what opens and what closes.

set Site = {Barnsley, Bradford, Harrogate, Hull, Leeds, Scarborough, Sheffield, York}
set Town = csv("sites-towns.csv", "town")

param lease[Site] "k€" = [62, 84, 91, 73, 128, 66, 107, 98]
param calls[Town] = csv("sites-towns.csv", "calls")
param km[Town, Site] = csv("sites-km.csv")

var open[Site] binary
var share[Town, Site] >= 0

let reach[t in Town] = dot(km[t, Site], share[t, Site])

minimize rent "k€" = dot(lease, open)
minimize drive "km" = dot(calls, reach) / sum(calls)

subject to served[t in Town]: sum(share[t, Site]) == 1
subject to only_if_open[t in Town]: share[t, Site] <= open

option scale = range
