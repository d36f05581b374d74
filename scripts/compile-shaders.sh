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

for source in *.vert *.frag *.comp; do compile "$source" "$source"; done
# Each word after a variant's first is defined.
for variant in {surface,surface_coverage,background}_{side,effects,effects_side}.frag surface_coverage{,_depth}.{vert,frag} surface_depth.vert \
    grading_{side,subpass{,_samples}{,_side}}.frag screen_depth.frag; do
    name=${variant%.*}
    IFS=_ read -ra words <<<"${name^^}"
    defines=("${words[@]:1}")
    compile "${name%%_*}.${variant##*.}" "$variant" "${defines[@]/#/-D}"
done

rm -rf Compiled
mkdir Compiled
mv "$work"/*.spv Compiled
sha256sum -- *.glsl *.vert *.frag *.comp >Compiled/sources.sha256
