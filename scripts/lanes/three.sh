#!/usr/bin/env bash
# The sample models, drawn by Oriel and by three.js in Chromium. Without ORIEL_DATA, these tests skip.
set -euo pipefail
source scripts/testing.sh
begin_test_lane -trait Runtime=Chromium -- "$@"

use_vulkan
if [[ ${ORIEL_DATA:-} ]] && scripts/three.sh setup; then
    export ORIEL_PEER=$PWD/scripts/three.sh
fi
rm -rf "$results/three"
run_tests three -trait Runtime=Chromium -- "${without_shader_optimiser[@]}"
