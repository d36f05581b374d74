#!/usr/bin/env bash
# The formatters' checks and the linters. The .NET analyzers and the style rules of .editorconfig have already run, as
# part of the build, so `dotnet format` would add only whitespace rules that conflict with CSharpier's.
set -euo pipefail
source scripts/testing.sh
source scripts/sources.sh
begin_check_lane "$@"

for language in csharp glsl c python; do
    check "the format of the $language files, which scripts/format.sh applies" scripts/format.sh --check "$language"
done
check 'line lengths' scripts/check-line-lengths.sh

need_packages shellcheck mypy
mapfile -t scripts < <(shell_sources)
check shellcheck shellcheck --external-sources "${scripts[@]}"
check mypy mypy --strict --cache-dir artifacts/mypy scripts/models
