problem "The best of 120 tuning trials"

# Source: made-up trials of a classifier. There is no formula: each row
# of the table is a design. Ten trials failed, and are left out.
# "Snee: Find knee" on a table of your own writes a file like this one.
#
# Reading the knee: trial-116 is 89.4% accurate and answers in 8.8 ms.
# The last four points of accuracy would take over four times as long.

choose trial from "trials.csv"

minimize latency "ms" = trial.latency_ms
maximize accuracy "%" = trial.accuracy

subject to fits: trial.memory_gb <= 8

option scale = range
