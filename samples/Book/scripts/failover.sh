#!/usr/bin/env bash
# Solves 1,000 accounts on two workers. It kills the run and resumes it, then kills a worker, and checks that each account is recorded once.
source "$(dirname "$0")/cluster.sh"
accounts=1000

outcomes() { redis lrange 'book:{book}:journal' 1 -1; }
recorded() { echo $(($(redis llen 'book:{book}:journal') - 1)); }
has_recorded() { [ "$(recorded)" -ge "$1" ]; }
solved_by() { outcomes | grep -c "\"worker\":\"[^\"]*:$1\"" || true; }
has_ended() { ! kill -0 "$1" 2> /dev/null; }
each_once() { diff <(printf 'A%07d\n' $(seq $accounts)) <(sort); }

# kill_midway WHAT PID COUNT: kills the process once so many accounts are recorded.
kill_midway() {
    await "$3 accounts" "$run" has_recorded "$3"
    kill -9 "$2"
    wait "$2" 2> /dev/null || true
    ! has_recorded $accounts || fail "the book was done before $1 was killed"
    echo "Killed $1 with $(recorded) accounts recorded"
}

start_worker victim
victim=$!
start_worker survivor
survivor=$!

start_run first-run --seeded $accounts
run=$!
kill_midway "the run" $run 200
before=$(outcomes)

start_run second-run --seeded $accounts
run=$!
kill_midway "a worker" $victim 500
await "the run to end" $run has_ended $run
wait $run || fail "the run ended with code $?"
grep 'will be dealt again' "$work/second-run.log" || fail "the worker held no account when it was killed"
tail -n 3 "$work/second-run.log"

start_run other-book --seeded 10
! wait $! && grep -q 'a different book' "$work/other-book.log" || fail "a different book was not refused"

[[ $(outcomes) == "$before"* ]] || fail "the results of the first run were not kept"
[ "$(solved_by $victim)" -gt 0 ] && [ "$(solved_by $survivor)" -gt 0 ] || fail "a worker solved nothing"
echo "The killed worker solved $(solved_by $victim) accounts, and the other $(solved_by $survivor)"

# The journal is a list, so an account that was recorded twice is there twice.
outcomes | cut -d '"' -f 4 > "$work/names"
! sed 1d "$work/names" | each_once > /dev/null || fail "the check passes a missing account"
! sed 1p "$work/names" | each_once > /dev/null || fail "the check passes a repeated account"
each_once < "$work/names" || fail "Redis does not hold each account once"
sed 1d "$work/book.results.csv" | cut -d , -f 1 | each_once || fail "the table does not hold each account once"
echo "ok: each of $accounts accounts is recorded once"
