#!/usr/bin/env bash
# Draws scene files with three.js, in Debian's Chromium.
#
#   scripts/three.sh SCENE... [OPTION...]   tests/peer-three/render.mjs lists the options
#   scripts/three.sh setup                  only installs what that needs
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"
peer=$root/artifacts/peer-three

need_packages chromium xvfb xauth
command -v npm >/dev/null || need_packages npm
mkdir -p "$peer"
cp "$root"/tests/peer-three/*js "$peer"
if ! cmp --quiet "$root/tests/peer-three/package.json" "$peer/installed.json"; then
    cp "$root/tests/peer-three/package.json" "$peer"
    (cd "$peer" && npm install --silent --no-package-lock --ignore-scripts >&2)
    cp "$peer/package.json" "$peer/installed.json"
fi

[[ $1 == setup ]] || exec xvfb-run --auto-servernum node "$peer/render.mjs" "$@"
