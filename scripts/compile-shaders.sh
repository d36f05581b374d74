#!/usr/bin/env bash
# Compiles the GLSL into src/Oriel/Shaders/Compiled, which is committed so that users need no shader compiler.
# It first generates the declarations that the shaders share with C#. It needs glslangValidator and spirv-opt.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

dotnet run --project scripts/ShaderInterface --configuration Release -p:RunAnalyzers=false \
    -- "$PWD/src/Oriel/Shaders/Generated"
cd src/Oriel/Shaders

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

# Every shader is compiled under its own file name. Only variants need a row below.
for source in */*.vert */*.frag */*.comp; do
    compile "${source##*/}" "$source"
done

# Meshes. Surface/surface.frag says what each macro does.
compile surface_depth.vert                               Surface/surface.vert        DEPTH
compile surface_coverage.vert                            Surface/surface.vert        COVERAGE
compile surface_coverage_depth.vert                      Surface/surface.vert        COVERAGE DEPTH
compile surface_aux.frag                                 Surface/surface.frag        AUXILIARY
compile surface_effects.frag                             Surface/surface.frag        EFFECTS
compile surface_effects_aux.frag                         Surface/surface.frag        EFFECTS AUXILIARY
compile surface_coverage.frag                            Surface/surface.frag        COVERAGE
compile surface_coverage_aux.frag                        Surface/surface.frag        COVERAGE AUXILIARY
compile surface_coverage_effects.frag                    Surface/surface.frag        COVERAGE EFFECTS
compile surface_coverage_effects_aux.frag                Surface/surface.frag        COVERAGE EFFECTS AUXILIARY
compile surface_coverage_depth.frag                      Surface/surface.frag        COVERAGE DEPTH

# Meshes with a custom material.
compile surface_custom.vert                              Surface/surface.vert        CUSTOM
compile surface_coverage_custom.vert                     Surface/surface.vert        COVERAGE CUSTOM
compile surface_coverage_depth_custom.vert               Surface/surface.vert        COVERAGE DEPTH CUSTOM
compile surface_custom.frag                              Surface/surface.frag        CUSTOM
compile surface_aux_custom.frag                          Surface/surface.frag        AUXILIARY CUSTOM
compile surface_effects_custom.frag                      Surface/surface.frag        EFFECTS CUSTOM
compile surface_effects_aux_custom.frag                  Surface/surface.frag        EFFECTS AUXILIARY CUSTOM
compile surface_coverage_custom.frag                     Surface/surface.frag        COVERAGE CUSTOM
compile surface_coverage_aux_custom.frag                 Surface/surface.frag        COVERAGE AUXILIARY CUSTOM
compile surface_coverage_effects_custom.frag             Surface/surface.frag        COVERAGE EFFECTS CUSTOM
compile surface_coverage_effects_aux_custom.frag         Surface/surface.frag        COVERAGE EFFECTS AUXILIARY CUSTOM
compile surface_coverage_depth_custom.frag               Surface/surface.frag        COVERAGE DEPTH CUSTOM

# Backgrounds.
compile background_aux.frag                              Background/background.frag  AUXILIARY
compile background_effects.frag                          Background/background.frag  EFFECTS
compile background_effects_aux.frag                      Background/background.frag  EFFECTS AUXILIARY

# Colour grading.
compile grading_aux.frag                                 Grading/grading.frag        AUXILIARY
compile grading_subpass.frag                             Grading/grading.frag        SUBPASS
compile grading_subpass_aux.frag                         Grading/grading.frag        SUBPASS AUXILIARY
compile grading_subpass_samples.frag                     Grading/grading.frag        SUBPASS SAMPLES
compile grading_subpass_samples_aux.frag                 Grading/grading.frag        SUBPASS SAMPLES AUXILIARY

# The screen pass, where it copies depth too.
compile screen_depth.frag                                Screen/screen.frag          DEPTH

rm -rf Compiled
mkdir Compiled
mv "$work"/*.spv Compiled

# The sources' hashes let a test tell when the modules are stale.
sha256sum -- */*.glsl */*.vert */*.frag */*.comp >Compiled/sources.sha256
