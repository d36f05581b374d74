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
    # A user's function is linked into these later, so none of their own may be inlined or dropped.
    if [[ $2 == *_custom.frag ]]; then
        glslangValidator --quiet --target-env vulkan1.1 --keep-uncalled "${@:3}" "$1" -o "$work/$2.spv"
    else
        glslangValidator --quiet --target-env vulkan1.1 "${@:3}" "$1" -o "$work/raw"
        spirv-opt -O --preserve-bindings --target-env=vulkan1.1 "$work/raw" -o "$work/$2.spv"
    fi
}

for source in *.vert *.frag *.comp; do compile "$source" "$source"; done
# Each word after a variant's first is defined.
for variant in {surface,surface_coverage,background}_{side,effects,effects_side}.frag surface_coverage{,_depth}.{vert,frag} surface_depth.vert \
    surface{,_coverage}{,_side,_effects,_effects_side}_custom.frag surface_coverage_depth_custom.frag surface{,_coverage,_coverage_depth}_custom.vert \
    grading_{side,subpass{,_samples}{,_side}}.frag screen_depth.frag; do
    name=${variant%.*}
    IFS=_ read -ra words <<<"${name^^}"
    defines=("${words[@]:1}")
    compile "${name%%_*}.${variant##*.}" "$variant" "${defines[@]/#/-D}"
done

rm -rf Compiled
mkdir Compiled
mv "$work"/*.spv Compiled
sha256sum -- *.glsl Portable/*.glsl *.vert *.frag *.comp >Compiled/sources.sha256
