#!/usr/bin/env bash
# The tests of the headset, on the OpenXR runtime Monado. Those with the trait Runtime=Monado run inside its chroot,
# under the API layer of tests/OpenXRLayer. Those with Runtime=StartsMonado run outside, and start it themselves.
set -euo pipefail
source scripts/testing.sh
begin_test_lane -trait Runtime=Monado -trait Runtime=StartsMonado -- "$@"

layer=$PWD/artifacts/openxr-layer

# build_layer MONADO_ROOT
build_layer() {
    mkdir -p "$layer"/{include,vulkan}
    cp -r "$1/usr/include/openxr" "$layer/include"
    cp tests/OpenXRLayer/layer.json "$layer"
    cp tests/OpenXRLayer/vulkan/layer.json "$layer/vulkan"
    gcc -shared -fPIC -fvisibility=hidden -O1 \
        -Wall -Wextra -Werror -Wno-unused-parameter -Wno-missing-field-initializers \
        -I "$layer/include" tests/OpenXRLayer/{,vulkan/}*.c -lvulkan -o "$layer/libtest_layer.so"
}

# The tests skip with this text as their reason. An empty text means that Monado is ready.
export ORIEL_NO_MONADO=''
if ((EUID != 0)); then
    ORIEL_NO_MONADO='Monado runs in a chroot, which needs root'
elif ! need_packages debootstrap gcc libc6-dev libvulkan-dev xvfb xdotool imagemagick || ! need_apt_lists; then
    ORIEL_NO_MONADO='the packages that Monado needs could not be installed'
elif ! monado_root=$(scripts/monado.sh setup); then
    ORIEL_NO_MONADO="Monado could not be set up: see $results/monado.log"
fi

use_vulkan
if [[ $ORIEL_NO_MONADO ]]; then
    run_tests monado -trait Runtime=Monado -trait Runtime=StartsMonado --
    exit 0
fi

build_layer "$monado_root"
export MONADO_SHARE=$PWD
if [[ -d ${ORIEL_DATA:-} ]]; then
    MONADO_SHARE+=:$(realpath "$ORIEL_DATA")
fi

# The tests' layer comes first, since the validation layer refuses the zero flags and the null space that Meta's
# extensions demand.
inside_monado=(
    env QWERTY_ENABLE=1 XRT_COMPOSITOR_SCALE_PERCENTAGE=40
    scripts/monado.sh run --
    env XR_API_LAYER_PATH="$layer:/usr/share/openxr/1/api_layers/explicit.d"
    XR_ENABLE_API_LAYERS=XR_APILAYER_ORIEL_test:XR_APILAYER_LUNARG_core_validation
    VK_ADD_LAYER_PATH="$layer/vulkan"
    XR_CORE_VALIDATION_EXPORT_TYPE=text
    XR_CORE_VALIDATION_FILE_NAME="$results/openxr-validation.txt"
)
rm -f "$results/openxr-validation.txt"
run_tests monado -trait Runtime=Monado -- "${inside_monado[@]}"
run_tests starts-monado -trait Runtime=StartsMonado -- "${without_shader_optimiser[@]}"
