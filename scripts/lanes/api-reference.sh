#!/usr/bin/env bash
# Builds the API reference, and checks that it has a page for each public type.
set -euo pipefail
source scripts/testing.sh
begin_check_lane "$@"

# In the lists of the public API, a line that is nothing but a name is a type.
has_every_type() {
    local type types status=0
    types=$(grep --no-filename -E '^Oriel[[:alnum:].]+$' src/*/PublicAPI.*.txt) || return
    for type in $types; do
        if [[ ! -f artifacts/api-reference/api/$type.html ]]; then
            echo "The API reference has no page for $type."
            status=1
        fi
    done
    return "$status"
}

check 'the API reference' scripts/build-api-reference.sh --no-build
check 'a page for each public type' has_every_type
