#!/usr/bin/env bash
# The formatters' checks and the linters. The .NET analyzers have already run, as part of the build.
set -euo pipefail
source scripts/testing.sh
begin_check_lane "$@"

need_packages shellcheck mypy
check shellcheck shellcheck --external-sources oriel test .ci/run bench/run scripts/*.sh scripts/lanes/*.sh
check mypy mypy --strict --cache-dir artifacts/mypy scripts/models
