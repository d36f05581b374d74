#!/usr/bin/env bash
# Formats the source code at 120 columns, after installing the formatters.
#
#   scripts/format.sh [--check] [csharp] [glsl] [c] [python]
#
# With no language it formats all four. --check changes nothing, and fails if a file is not formatted.
# After a change to the GLSL, run scripts/compile-shaders.sh.
#
# A formatter's output changes between its versions, so each is pinned. If that version cannot be had, the language is
# left alone and the exit status is 77.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh
source scripts/sources.sh
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

# Debian 12's versions. That of CSharpier is in .config/dotnet-tools.json.
clang_format='clang-format-14'
black_year=23

unavailable_status=77

unavailable() {
    echo "format.sh: $1 is not available here" >&2
    return "$unavailable_status"
}

format_csharp() {
    dotnet tool restore >/dev/null || return
    if $only_check; then
        dotnet csharpier check .
    else
        dotnet csharpier format .
    fi
}

# run_clang_format: takes the files' names on standard input.
run_clang_format() {
    command -v "$clang_format" >/dev/null || need_packages "$clang_format"
    command -v "$clang_format" >/dev/null || unavailable "$clang_format" || return

    local file status=0
    while read -r file; do
        if ! $only_check; then
            "$clang_format" -i "$file" || status=1
        elif ! "$clang_format" --dry-run --Werror "$file" 2>/dev/null; then
            echo "$file is not formatted" >&2
            status=1
        fi
    done
    return "$status"
}

format_python() {
    command -v black >/dev/null || need_packages black
    black --quiet --required-version "$black_year" --code '' &>/dev/null || unavailable "black $black_year" || return

    local files options=(--line-length 120)
    mapfile -t files < <(python_sources)
    if $only_check; then
        options+=(--check)
    fi
    black "${options[@]}" "${files[@]}"
}

format_language() {
    case $1 in
        csharp) format_csharp ;;
        glsl) run_clang_format < <(glsl_sources) ;;
        c) run_clang_format < <(c_sources) ;;
        python) format_python ;;
        *)
            echo 'usage: scripts/format.sh [--check] [csharp] [glsl] [c] [python]' >&2
            exit 2
            ;;
    esac
}

only_check=false
if [[ ${1:-} == --check ]]; then
    only_check=true
    shift
fi
(($#)) || set -- csharp glsl c python

# A failure outranks a formatter that is not available.
overall=0
for language; do
    status=0
    format_language "$language" || status=$?
    if ((status != 0 && (overall == 0 || overall == unavailable_status))); then
        overall=$status
    fi
done
exit "$overall"
