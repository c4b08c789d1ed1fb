#!/usr/bin/env bash
# Uses the packages as a stranger would: from a local feed, in projects outside the checkout, with warnings as errors.
# Needs a Release build. With --aot, the model is published with Native AOT (which needs clang or gcc) in place of being trimmed.
# With --release, the public surface is also validated against the last release, and the tool is packed for every platform.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A version of its own and a packages folder of its own, so that no earlier copy is used and none is left behind.
version="0.0.0-check.$(date +%s)"
others=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
for project in Dsl OrTools Cli; do
    dotnet pack "$checkout/src/$project" -c Release --no-build -v quiet -p:PackageVersion="$version" -o "$work/feed"
done

if [ "${1:-}" = --release ]; then
    last_release=11d3d22
    mkdir "$work/last" "$work/next"
    git -C "$checkout" archive $last_release | tar -x -C "$work/last"
    # In a copy, since validation is skipped where it has run before, and other platforms need another restore.
    git -C "$checkout" ls-files -z | tar -C "$checkout" --null -T - -c | tar -x -C "$work/next"
    for project in Dsl OrTools; do
        dotnet pack "$work/last/src/$project" -c Release -v quiet -p:RunAnalyzers=false -o "$work/last/$project"
        dotnet pack "$work/next/src/$project" -c Release -v quiet -p:RunAnalyzers=false -o "$work/validated" \
            -p:EnablePackageValidation=true -p:PackageValidationBaselinePath="$(ls "$work/last/$project"/*.nupkg)"
        echo "ok: src/$project keeps the public surface of $last_release"
    done

    rm "$work"/feed/OnOffQp.Cli.*
    dotnet pack "$work/next/src/Cli" -c Release -v quiet -p:AllPlatforms=true -p:RunAnalyzers=false -p:PackageVersion="$version" -o "$work/feed"
    for native in win-x64/google-ortools-native.dll osx-{arm64,x64}/google-ortools-native.dylib linux-{arm64,x64}/google-ortools-native.so; do
        unzip -l "$work/feed/OnOffQp.Cli.${native%/*}.$version.nupkg" "*/$native" > /dev/null
        echo "ok: the tool is packed with $native"
    done
fi

# new_project NAME PACKAGE: the portfolio sample, in a project that references only that package.
new_project() {
    mkdir "$work/$1"
    cp "$checkout"/samples/Portfolio/*.cs "$work/$1"
    cat > "$work/$1/$1.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
    <TrimmerSingleWarn>false</TrimmerSingleWarn>
    <RestoreAdditionalProjectSources>$work/feed</RestoreAdditionalProjectSources>
    <RestorePackagesPath>$work/packages</RestorePackagesPath>
    <RestoreAdditionalProjectFallbackFolders>$others</RestoreAdditionalProjectFallbackFolders>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="$2" Version="$version" />
  </ItemGroup>
</Project>
PROJECT
}

# expect WHAT PATTERN TEXT
expect() {
    grep -Eq -- "$2" <<< "$3" || { printf 'FAILED %s: expected /%s/ in\n%s\n' "$1" "$2" "$3"; exit 1; }
    echo "ok: $1"
}

holdings() { grep -E '^(Optimal|  )' <<< "$1" | cut -c1-10; }

cd "$work"
new_project Plain OnOffQp
cp "$checkout/.ci/Features.cs" Plain
dotnet build Plain -v quiet -warnaserror -o out/plain > build.log || { cat build.log; exit 1; }
managed=$(out/plain/Plain)
expect "the sample solves from the package" '^Optimal' "$managed"
for file in lib/net10.0/OnOffQp.xml lib/net10.0/OnOffQp.Runtime.xml analyzers/dotnet/cs/OnOffQp.CodeFixes.dll README.md docs/diagnostics.md; do
    test -s "packages/onoffqp/$version/$file" || { echo "FAILED: the package lacks $file"; exit 1; }
done

[ "${1:-}" = --aot ] && mode=PublishAot || mode=PublishTrimmed
dotnet publish Plain -v quiet -warnaserror --use-current-runtime -p:$mode=true -o out/published > build.log || { cat build.log; exit 1; }
diff <(holdings "$managed") <(holdings "$(out/published/Plain)")
echo "ok: with $mode it gives the same holdings"
expect "with $mode, Math.NET and saved results work" '^Features: 6.000 1.000' "$(out/published/Plain)"

sed -i.bak 's/Held.Sum() <= /Held.Sum() < /' Plain/Portfolio.cs
expect "a wrong model fails to compile" 'error OOQ015' "$(dotnet build Plain -v quiet --no-restore -o out/plain || true)"

new_project WithOrTools OnOffQp.OrTools
sed -i.bak 's/\.Solve()/.Solve(new() { Backend = OrToolsBackend.Instance })/' WithOrTools/Program.cs
expect "the sample asks for OR-Tools" OrToolsBackend "$(cat WithOrTools/Program.cs)"
dotnet build WithOrTools -v quiet -warnaserror --use-current-runtime -o out/ortools > build.log || { cat build.log; exit 1; }
diff <(holdings "$managed") <(holdings "$(out/ortools/WithOrTools)")
echo "ok: the OR-Tools back end gives the same holdings"

dotnet tool install OnOffQp.Cli --tool-path tool --source "$work/feed" --version "$version" > build.log || { cat build.log; exit 1; }
# The least of x² − 10x + 3z, where x is 0 unless z is 1, is −22.
printf 'Minimize\n cost: -10 x + 3 z + [ 2 x ^ 2 ] / 2\nSubject To\n link: x - 100 z <= 0\nBinary\n z\nEnd\n' > small.lp
for backend in managed ortools; do
    answer=$(tool/onoffqp solve small.lp --json --backend $backend | tr -d ' \n')
    expect "the installed tool solves with the $backend back end" '"status":"optimal","objective":-(22,|22\.000|21\.999)' "$answer"
done
test -s "$(find tool -name THIRD-PARTY-NOTICES.txt | head -1)" || { echo "FAILED: the tool lacks its licence notices"; exit 1; }
examples=$(grep '^onoffqp ' "$checkout/README.md")
while read -ra example; do
    expect "${example[*]}" '^Status +optimal' "$(cd "$checkout" && "$work/tool/onoffqp" "${example[@]:1}" 2> /dev/null)"
done <<< "$examples"
