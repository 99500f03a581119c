# A year of hourly dispatch: how much sun, wind, gas and storage to build. highs_dispatch.mjs is the same programme.
param T = 8760
param load[t in 1..T] = 700 + 200*sin((t-9)*pi/12)
param sun[t in 1..T] = max(0, sin((t-6)*pi/12))*(0.6+0.2*sin(t/17))
param wind[t in 1..T] = 0.35 + 0.3*sin(t/11)
var pv, wt, gascap, batt >= 0
var gas[T], charge[T], discharge[T], soc[T] >= 0
minimize cost = 900*pv + 2300*wt + 1000*gascap + 500*batt + 60*sum(gas)
minimize co2 = 0.4*sum(gas)
subject to balance: pv*sun + wt*wind + gas + discharge - charge >= load
subject to gas <= gascap
subject to soc <= batt
subject to store[t in 2..T]: soc[t] == soc[t-1] + 0.9*charge[t] - discharge[t]
subject to soc[1] == soc[T] + 0.9*charge[1] - discharge[1]
