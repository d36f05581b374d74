#!/usr/bin/env bash
# Most tests of whole pictures again, on Debian 12's own lavapipe. Its multiview is broken, so Oriel draws the eyes
# in turn there.
set -euo pipefail
source scripts/testing.sh
begin_test_lane -trait Drivers=All -- "$@"

if ! (use_vulkan && uses_unpacked_mesa); then
    echo "The suite already runs on the system's driver, so there is no second driver to try."
    exit 0
fi
run_tests mesa22 -trait Drivers=All -- "${without_shader_optimiser[@]}"
