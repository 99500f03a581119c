problem "Heating schedule"

# Source: a made-up house, heated over one day in N steps while the
# weather and the price of power change. The model is sparse, so N can
# be 10,000.
#
# Reading the knee: its MCF is 1, so comfort, bill and wear on the
# heater are equally sensitive to the weights there. Look at u to see
# the schedule that strikes this balance, and at T for the temperatures
# that it gives.

param N = 24
param dt "h" = 24 / N
param outside[k in 1..N] = 5 - 5 * cos(2*pi*k/N)
param price[k in 1..N] = 1 + 0.5 * sin(2*pi*k/N)

var T[N] "°C" start 19
var u[N] "kW" in [0, 4] start 2

let drift(t, heat, out) = 0.8*heat - 0.1*(t - out) - 0.002*(t - out)^2

minimize discomfort = mean((T - 23)^2) / 4
minimize bill = dt * dot(price, u) / 4
minimize wear = 8 * mean((u - 2)^2)

subject to first: T[1] == 19 + dt * drift(T[1], u[1], outside[1])
subject to step[k in 2..N]: T[k] == T[k-1] + dt * drift(T[k], u[k], outside[k])
