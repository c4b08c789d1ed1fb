#!/usr/bin/env bash
# Measures what 50 models add to a build: the portfolio sample alone, then with 50 copies of the samples' models, each rebuilt in turn
# with a warm compiler. Prints the least wall-clock time of each.
# Usage: benchmarks/build-time.sh [ROUNDS]
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
rounds=${1:-10}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet build "$checkout/samples/Portfolio" -c Release -v quiet > "$work/log" || { cat "$work/log"; exit 1; }
built="$checkout/artifacts/bin"
for project in Base Fifty; do
    mkdir "$work/$project"
    cp "$checkout"/samples/Portfolio/*.cs "$work/$project"
    cat > "$work/$project/$project.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
  </PropertyGroup>
  <ItemGroup>
    <Reference Include="$built/OnOffQp/release/OnOffQp.dll;$built/OnOffQp.Runtime/release/OnOffQp.Runtime.dll" />
    <Reference Include="$built/OnOffQp.Samples.Portfolio/release/MathNet.Numerics.dll" />
    <Analyzer Include="$built/OnOffQp.Generators/release/OnOffQp.Generators.dll" />
  </ItemGroup>
</Project>
PROJECT
    dotnet restore "$work/$project" -v quiet
done
samples=(Portfolio Rebalancing IndexTracking BestSubset SparseFilter Control UnitCommitment)
for copy in $(seq 50); do
    sample=${samples[copy % ${#samples[@]}]}
    sed "s/^namespace Samples/namespace Copy$copy/" "$checkout/samples/$sample/$sample.cs" > "$work/Fifty/Model$copy.cs"
done

for _ in $(seq "$rounds"); do
    for project in Base Fifty; do
        touch "$work/$project/Program.cs"
        began=$(date +%s%N)
        dotnet build "$work/$project" --no-restore -v quiet -warnaserror > "$work/log" || { cat "$work/log"; exit 1; }
        echo $((($(date +%s%N) - began) / 1000000)) >> "$work/$project.times"
    done
done

base=$(sort -n "$work/Base.times" | head -1)
fifty=$(sort -n "$work/Fifty.times" | head -1)
echo "1 model: $base ms. 51 models: $fifty ms. 50 models add $((fifty - base)) ms (least of $rounds builds each)."
