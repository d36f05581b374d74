#!/usr/bin/env bash
# Brings PublicAPI.Unshipped.txt of each library up to date with its code. Read the diff: what is public stays for ever.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

for library in Oriel Oriel.OpenXR Oriel.Viewer; do
    list=src/$library/PublicAPI.Unshipped.txt
    echo '#nullable enable' >"$list"
    dotnet build "src/$library" --no-dependencies --no-incremental -p:TreatWarningsAsErrors=false |
        sed -n "s/.*RS0016: Symbol '\(.*\)' is not part of the declared public API.*/\1/p" | sort -u >>"$list"
done
