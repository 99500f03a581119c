"""The whole front of a knapsack with two values, by the epsilon-constraint method in scipy.optimize.milp."""
import json
import sys
import time

import numpy as np
import scipy
from scipy.optimize import Bounds, LinearConstraint, milp

weight, room, value = (np.loadtxt(f"{sys.argv[1]}-{part}.csv", delimiter=",", skiprows=1, ndmin=2)[:, 1:] for part in "abc")
began = time.perf_counter()
# One unit of the first value outweighs all of the second, so each point takes one solve.
costs = -(value[0] * (value[1].sum() + 1) + value[1])
fits = LinearConstraint(weight, ub=room[:, 0])
front, least = [], 0
while True:
    rules = [fits, LinearConstraint(value[1], lb=least)]
    found = milp(costs, constraints=rules, integrality=np.ones(len(costs)), bounds=Bounds(0, 1), options={"mip_rel_gap": 1e-10})
    if found.status != 0:
        break
    front.append((value @ found.x.round()).tolist())
    least = front[-1][1] + 1
print(json.dumps({"front": front, "seconds": time.perf_counter() - began, "version": scipy.__version__}))
