#!/usr/bin/env bash
# The tests of the desktop window, on a virtual X screen with real key and mouse events.
set -euo pipefail
source scripts/testing.sh
begin_test_lane -trait Runtime=Desktop -- "$@"

need_packages xvfb xdotool xclip imagemagick libx11-6 libxext6 glslang-tools
use_vulkan
run_tests window -trait Runtime=Desktop --
