\ Meet a demand of 120 with at most two of three plants. Each has a cost to start, and a least output when it runs.
Minimize
 cost: 40 run_a + 25 run_b + 60 run_c + 2 a + 3 b + 1.5 c + [ 0.04 a^2 + 0.02 b^2 + 0.05 c^2 ] / 2
Subject To
 demand: a + b + c = 120
 crews: run_a + run_b + run_c <= 2
 a_max: a - 80 run_a <= 0
 a_min: a - 20 run_a >= 0
 b_max: b - 70 run_b <= 0
 b_min: b - 10 run_b >= 0
 c_max: c - 90 run_c <= 0
 c_min: c - 30 run_c >= 0
Binaries
 run_a run_b run_c
End
