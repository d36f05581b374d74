#!/usr/bin/env bash
# Compiles the GLSL into src/Oriel/Shaders/Compiled, which is committed so that users need no shader compiler.
# Needs glslangValidator and spirv-opt. sources.sha256 lets a test tell when the result is stale.
set -euo pipefail
cd "$(dirname "$0")/../src/Oriel/Shaders"
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# compile SOURCE NAME [FLAG...]
compile() {
    glslangValidator --quiet --target-env vulkan1.1 "${@:3}" "$1" -o "$work/raw"
    spirv-opt -O --preserve-bindings --target-env=vulkan1.1 "$work/raw" -o "$work/$2.spv"
}

for source in *.vert *.frag; do compile "$source" "$source"; done
for variant in {surface,background}_{side,effects,effects_side} grading_{side,subpass{,_samples}{,_side}} screen_depth; do
    IFS=_ read -ra words <<<"${variant^^}"
    defines=("${words[@]:1}")
    compile "${variant%%_*}.frag" "$variant.frag" "${defines[@]/#/-D}"
done

rm -rf Compiled
mkdir Compiled
mv "$work"/*.spv Compiled
sha256sum -- *.glsl *.vert *.frag >Compiled/sources.sha256
