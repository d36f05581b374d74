#!/usr/bin/env bash
# Fails unless under 1% of the source lines are over 120 columns. The formatters wrap code, but not every comment or
# string, and shell and JavaScript have no formatter. Blank lines do not count. --list prints each long line's place.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/sources.sh
export LC_ALL=C.UTF-8 # so that grep counts characters, and not bytes

mapfile -t files < <(all_sources)
long_line='^.{121}'
total=$(cat "${files[@]}" | grep --count '[^[:space:]]')
long=$(cat "${files[@]}" | grep --count -P "$long_line" || true)

if [[ ${1:-} == --list ]]; then
    { grep --line-number -P "$long_line" "${files[@]}" || true; } | cut -d: -f1,2
fi
echo "$long of $total source lines are over 120 columns."
if ((long * 100 >= total)); then
    echo "That must be under 1%. To see them, run: scripts/check-line-lengths.sh --list" >&2
    exit 1
fi
