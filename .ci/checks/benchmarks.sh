#!/usr/bin/env bash
# Runs the quick benchmark for its answers, which must agree with SCIP's. Its times are not judged.
set -euo pipefail
dotnet run -c Release --no-build --project benchmarks -- quick --time-limit 1 --output artifacts/benchmarks-check
