#!/usr/bin/env bash
# Every xUnit test that no other lane claims.
set -euo pipefail
source scripts/testing.sh

unclaimed=()
for lane in "${quick_lanes[@]}" "${platform_lanes[@]}"; do
    for runtime in ${claimed_runtimes[$lane]:-}; do
        unclaimed+=(-trait- "Runtime=$runtime")
    done
done
begin_test_lane "${unclaimed[@]}" -- "$@"

need_packages opencolorio-tools glslang-tools git xvfb xdotool imagemagick libx11-6 libxext6
use_vulkan
run_tests suite "${unclaimed[@]}" -- "${without_shader_optimiser[@]}"
