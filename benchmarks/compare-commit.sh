#!/usr/bin/env bash
# Times suites of the working tree against another commit, in turns and without peers. Each instance counts at its least time over the rounds.
# Usage: benchmarks/compare-commit.sh COMMIT|FOLDER [ROUNDS [SUITE...]]
# A folder is a checkout whose benchmarks are built in Release, with ../shared beside it. It is only read.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
base=${1:?give a commit, or a folder in which one is built}
rounds=${2:-3}
suites=("${@:3}")
[ ${#suites[@]} -gt 0 ] || suites=(portfolios paper mv)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quietly() { "$@" > "$work/log" 2>&1 || { cat "$work/log"; exit 1; }; }

if [ ! -d "$base" ]; then
    mkdir "$work/base"
    git -C "$checkout" archive "$base" | tar -x -C "$work/base"
    ln -s "$checkout/../shared" "$work/shared"
    base=$work/base
    quietly dotnet build "$base/benchmarks" -c Release
fi
quietly dotnet build "$checkout/benchmarks" -c Release

# Appends "side|instance|seconds" for each row of the suite's table.
measure() {
    local side=$1 folder=$2 suite=$3
    quietly dotnet "$folder/artifacts/bin/OnOffQp.Benchmarks/release/OnOffQp.Benchmarks.dll" "$suite" --no-peers --output "$work/$side-output"
    awk -F'|' -v side="$side" '$4 ~ /^ [0-9]/ { gsub(",", "", $4); print side "|" $2 "|" $4 + 0 }' "$work/$side-output/$suite.md" >> "$work/$suite"
}

printf '%-12s %9s %9s %9s %12s %15s %11s\n' Suite Instances "Base s" "Tree s" "Total ratio" "Geometric mean" "Worst ratio"
for suite in "${suites[@]}"; do
    for round in $(seq "$rounds"); do
        if ((round % 2)); then
            measure base "$base" "$suite"
            measure tree "$checkout" "$suite"
        else
            measure tree "$checkout" "$suite"
            measure base "$base" "$suite"
        fi
    done
    awk -F'|' -v suite="$suite" '
        !(($1, $2) in least) || $3 < least[$1, $2] { least[$1, $2] = $3; names[$2] }
        END {
            for (name in names) {
                if (!(("base", name) in least && ("tree", name) in least)) { print suite ": only one side timed" name; exit 1 }
                ratio = least["tree", name] / least["base", name]
                count++; base += least["base", name]; tree += least["tree", name]; logs += log(ratio)
                if (ratio > worst) worst = ratio
            }
            if (!count) { print suite ": no instance was timed"; exit 1 }
            printf "%-12s %9d %9.3f %9.3f %12.2f %15.2f %11.2f\n", suite, count, base, tree, tree / base, exp(logs / count), worst
        }' "$work/$suite"
done
