#!/usr/bin/env bash
# Source compatibility: builds tests/compat, a program written against the first release, against this build, and runs
# it. scripts/try-binary-compatibility.sh is its counterpart for binaries.
set -euo pipefail
source scripts/testing.sh
begin_check_lane "$@"

build_and_run() {
    rm -rf artifacts/compat
    dotnet build tests/compat --configuration Release --verbosity quiet --disable-build-servers \
        -p:OrielDir=artifacts/bin/Oriel.Cli/release --artifacts-path artifacts/compat --output artifacts/compat/out &&
        "${without_shader_optimiser[@]}" dotnet artifacts/compat/out/Compat.dll
}

use_vulkan
check 'a program of the first release' build_and_run
