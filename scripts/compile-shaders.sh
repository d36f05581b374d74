#!/usr/bin/env bash
# Compiles the GLSL into src/Oriel/Shaders/Compiled, which is committed so that users need no shader compiler.
# Needs glslangValidator and spirv-opt. To add a shader or a variant, add a row to the table below.
set -euo pipefail
cd "$(dirname "$0")/../src/Oriel/Shaders"
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# compile MODULE SOURCE [MACRO...]
# Compiles SOURCE with each MACRO defined. C# loads the result by the name MODULE.
compile() {
    local module=$1
    local source=$2
    shift 2

    local flags=(--quiet --target-env vulkan1.1 -I.)
    for macro in "$@"; do
        flags+=("-D$macro")
    done

    if [[ $module == *_custom.frag ]]; then
        # A custom material is linked into this module at run time, so no function may be inlined or dropped.
        glslangValidator "${flags[@]}" --keep-uncalled "$source" -o "$work/$module.spv"
    else
        glslangValidator "${flags[@]}" "$source" -o "$work/unoptimised"
        spirv-opt -O --preserve-bindings --target-env=vulkan1.1 "$work/unoptimised" -o "$work/$module.spv"
    fi
}

# Meshes. Surface/surface.frag says what each macro does.
compile surface.vert                               Surface/surface.vert
compile surface_depth.vert                         Surface/surface.vert                DEPTH
compile surface_coverage.vert                      Surface/surface.vert                COVERAGE
compile surface_coverage_depth.vert                Surface/surface.vert                COVERAGE DEPTH
compile surface.frag                               Surface/surface.frag
compile surface_side.frag                          Surface/surface.frag                SIDE
compile surface_effects.frag                       Surface/surface.frag                EFFECTS
compile surface_effects_side.frag                  Surface/surface.frag                EFFECTS SIDE
compile surface_coverage.frag                      Surface/surface.frag                COVERAGE
compile surface_coverage_side.frag                 Surface/surface.frag                COVERAGE SIDE
compile surface_coverage_effects.frag              Surface/surface.frag                COVERAGE EFFECTS
compile surface_coverage_effects_side.frag         Surface/surface.frag                COVERAGE EFFECTS SIDE
compile surface_coverage_depth.frag                Surface/surface.frag                COVERAGE DEPTH

# Meshes with a custom material.
compile surface_custom.vert                        Surface/surface.vert                CUSTOM
compile surface_coverage_custom.vert               Surface/surface.vert                COVERAGE CUSTOM
compile surface_coverage_depth_custom.vert         Surface/surface.vert                COVERAGE DEPTH CUSTOM
compile surface_custom.frag                        Surface/surface.frag                CUSTOM
compile surface_side_custom.frag                   Surface/surface.frag                SIDE CUSTOM
compile surface_effects_custom.frag                Surface/surface.frag                EFFECTS CUSTOM
compile surface_effects_side_custom.frag           Surface/surface.frag                EFFECTS SIDE CUSTOM
compile surface_coverage_custom.frag               Surface/surface.frag                COVERAGE CUSTOM
compile surface_coverage_side_custom.frag          Surface/surface.frag                COVERAGE SIDE CUSTOM
compile surface_coverage_effects_custom.frag       Surface/surface.frag                COVERAGE EFFECTS CUSTOM
compile surface_coverage_effects_side_custom.frag  Surface/surface.frag                COVERAGE EFFECTS SIDE CUSTOM
compile surface_coverage_depth_custom.frag         Surface/surface.frag                COVERAGE DEPTH CUSTOM

# Backgrounds.
compile background.vert                            Background/background.vert
compile background.frag                            Background/background.frag
compile background_side.frag                       Background/background.frag          SIDE
compile background_effects.frag                    Background/background.frag          EFFECTS
compile background_effects_side.frag               Background/background.frag          EFFECTS SIDE

# Portals, the shadow mask and skinning.
compile portal.vert                                Portals/portal.vert
compile shadow_mask.frag                           Lighting/shadow_mask.frag
compile deform.comp                                Skinning/deform.comp

# The passes over each new depth image.
compile depth_decode.frag                          EnvironmentDepth/depth_decode.frag
compile depth_unmask.frag                          EnvironmentDepth/depth_unmask.frag
compile depth_mask.vert                            EnvironmentDepth/depth_mask.vert
compile depth_mask.frag                            EnvironmentDepth/depth_mask.frag
compile depth_soft.frag                            EnvironmentDepth/depth_soft.frag
compile depth_clean.frag                           EnvironmentDepth/depth_clean.frag
compile depth_motion.frag                          EnvironmentDepth/depth_motion.frag
compile depth_refine.frag                          EnvironmentDepth/depth_refine.frag

# Colour grading.
compile grading_bake.frag                          Grading/grading_bake.frag
compile grading.frag                               Grading/grading.frag
compile grading_side.frag                          Grading/grading.frag                SIDE
compile grading_subpass.frag                       Grading/grading.frag                SUBPASS
compile grading_subpass_side.frag                  Grading/grading.frag                SUBPASS SIDE
compile grading_subpass_samples.frag               Grading/grading.frag                SUBPASS SAMPLES
compile grading_subpass_samples_side.frag          Grading/grading.frag                SUBPASS SAMPLES SIDE

# Full-screen passes, and the hidden-area mesh.
compile screen.vert                                Screen/screen.vert
compile screen.frag                                Screen/screen.frag
compile screen_depth.frag                          Screen/screen.frag                  DEPTH
compile depth_merge.frag                           Screen/depth_merge.frag
compile hidden_area.vert                           Screen/hidden_area.vert

rm -rf Compiled
mkdir Compiled
mv "$work"/*.spv Compiled

# The sources' hashes let a test tell when the modules are stale.
sha256sum -- */*.glsl */*.vert */*.frag */*.comp >Compiled/sources.sha256
