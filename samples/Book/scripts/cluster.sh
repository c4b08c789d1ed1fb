# Sourced by the scripts beside it: starts a Redis of their own on loopback, and on exit stops all that they started.
# BOOK_DLL names a build of the sample; without it one is made.
set -euo pipefail
export LC_ALL=C

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

for program in redis-server redis-cli; do
    command -v $program > /dev/null || fail "$program is not on PATH. Install Redis, as with 'apt-get install redis-server'."
done

work=$(mktemp -d)
clean_up() {
    local code=$? running
    running=$(jobs -pr)
    [ -z "$running" ] || kill -9 $running || true
    wait 2> /dev/null
    [ $code = 0 ] || tail -n 15 "$work"/*.log >&2 || true
    rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT TERM

if [ -z "${BOOK_DLL:-}" ]; then
    checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
    dotnet build "$checkout/samples/Book" -c Release > "$work/build.log" || fail "the sample does not build"
    BOOK_DLL=$checkout/artifacts/bin/OnOffQp.Book/release/OnOffQp.Book.dll
fi

# await WHAT PID COMMAND...: waits until the command succeeds, for as long as the process lives and at most ten minutes.
await() {
    local what=$1 pid=$2 deadline=$((SECONDS + 600))
    shift 2
    until "$@"; do
        kill -0 "$pid" 2> /dev/null && [ $SECONDS -lt $deadline ] || "$@" || fail "gave up waiting for $what"
        sleep 0.1
    done
}

# Redis cannot choose a port, so it is given random ones until it can bind one.
for attempt in {1..20}; do
    port=$((20000 + RANDOM % 10000))
    redis-server --bind 127.0.0.1 --port $port --dir "$work" --save '' > "$work/redis-$attempt.log" 2>&1 &
    (await Redis $! grep -qs 'Ready to accept' "$work/redis-$attempt.log") 2> /dev/null && break
    [ "$attempt" -lt 20 ] || fail "Redis does not start"
done

redis() { redis-cli -h 127.0.0.1 -p $port --raw "$@"; }

# start_worker NAME: a worker of one thread, whose process id is then $!.
start_worker() {
    dotnet "$BOOK_DLL" worker --redis 127.0.0.1:$port --threads 1 > "$work/$1.log" 2>&1 &
    await "$1 to join" $! grep -qs 'has joined' "$work/$1.log"
}

# start_run LOG OPTION...: a run that leaves all solving to the workers, whose process id is then $!.
start_run() {
    dotnet "$BOOK_DLL" --redis 127.0.0.1:$port --threads 0 --output "$work" "${@:2}" > "$work/$1.log" 2>&1 &
}
