#!/usr/bin/env bash
# Brings docs/schemas up to date with the tables of keys in src/Oriel/Files.
set -euo pipefail
cd "$(dirname "$0")/.."

for format in scene capture; do
    schema=$(./oriel schema "$format")
    printf '%s\n' "$schema" >"docs/schemas/oriel-$format.schema.json"
done
