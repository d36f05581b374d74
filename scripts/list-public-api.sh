#!/usr/bin/env bash
# Lists in each library's PublicAPI.Unshipped.txt what its code has added since the last release. Read the diff: what is
# public stays for ever. --release then moves those lines to PublicAPI.Shipped.txt, which the build holds the code to.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C
header='#nullable enable'

for library in Oriel Oriel.OpenXR Oriel.Viewer; do
    added=src/$library/PublicAPI.Unshipped.txt
    released=src/$library/PublicAPI.Shipped.txt
    echo "$header" >"$added"
    dotnet build "src/$library" --no-dependencies --no-incremental -p:TreatWarningsAsErrors=false |
        sed -n "s/.*RS0016: Symbol '\(.*\)' is not part of the declared public API.*/\1/p" | sort -u >>"$added"
    if [[ ${1:-} == --release ]]; then
        sort -u -o "$released" "$released" "$added"
        echo "$header" >"$added"
    fi
done
