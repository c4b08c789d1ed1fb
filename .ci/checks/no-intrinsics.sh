#!/usr/bin/env bash
# The solver must be right where vectors are emulated, too.
set -euo pipefail
dotnet test -c Release --no-build tests/Runtime.Tests -e DOTNET_EnableHWIntrinsic=0 --filter "EnumerationTests|SearchTests|DenseFactorTests"
