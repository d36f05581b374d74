#!/usr/bin/env bash
# Packs the NuGet packages, and uses them in an empty folder.
set -euo pipefail
source scripts/testing.sh
begin_check_lane "$@"

check packages scripts/try-packages.sh
