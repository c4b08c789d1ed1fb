#!/usr/bin/env bash
# Solves the same seeded accounts on one worker of one thread, and then on two. Each line of progress counts from when the run has joined.
source "$(dirname "$0")/cluster.sh"
accounts=${1:-1000}

for workers in 1 2; do
    start_worker "worker-$workers"
    # A new worker is slow until the runtime has optimised the solver.
    start_run "warm-up-$workers" --name "warm-up-$workers" --seeded $((200 * workers))
    wait $! || fail "the warm-up ended with code $?"
    start_run "run-$workers" --name "run-$workers" --seeded "$accounts"
    wait $! || fail "the run ended with code $?"
    echo "Workers: $workers"
    tail -n 3 "$work/run-$workers.log" | sed '$d'
    sed 1d "$work/run-$workers.results.csv" | cut -d , -f 6 | sort -n |
        awk '{ ms[NR] = $1; sum += $1 } END { printf "A solve: mean %.1f ms, median %.1f, longest %.1f\n", sum / NR, ms[int((NR + 1) / 2)], ms[NR] }'
    echo "In Redis: $((($(redis memory usage "book:{run-$workers}:journal" samples 0) \
        + $(redis memory usage "book:{run-$workers}:accounts" samples 0)) / accounts)) bytes an account"
done
