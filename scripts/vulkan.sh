# shellcheck shell=bash
# Sourced by the other scripts: finds a Vulkan driver.
#
# With no GPU, that is Mesa's lavapipe. Debian 12's own draws multiview wrongly, so there Mesa 25 is unpacked from
# bookworm-backports into a cache, with its OpenGL for three.js.
# The system's drivers and apt sources stay as they are.
# ORIEL_DRIVER=system, or either of Vulkan's own variables, leaves the choice of driver alone.

# shellcheck source=scripts/packages.sh
source "${BASH_SOURCE[0]%/*}/packages.sh"

mesa_cache=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/oriel/mesa
mesa_libraries=$mesa_cache/root/usr/lib/$HOSTTYPE-linux-gnu

has_gpu() {
    compgen -G '/dev/dri/renderD*' >/dev/null || [[ -e /dev/nvidiactl || -e /dev/dxg ]]
}

has_library() {
    compgen -G "/usr/lib*/$1" >/dev/null || compgen -G "/usr/lib/*/$1" >/dev/null
}

is_debian_12() {
    grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release
}

# Whether use_vulkan has chosen the Mesa 25 in the cache.
uses_unpacked_mesa() {
    [[ ${VK_ICD_FILENAMES:-} == "$mesa_cache"/* ]]
}

# Callers test its status, which turns `set -e` off, so each step checks its own.
unpack_mesa() (
    mkdir -p "$mesa_cache"/{lists/partial,debs,none} || exit
    exec 9>"$mesa_cache/lock" # a second caller waits here, then finds the work done
    flock 9 || exit
    [[ ! -f $mesa_cache/lavapipe.json ]] || exit 0

    echo "oriel: no GPU was found; unpacking Mesa 25's software driver into $mesa_cache" >&2
    need_apt_lists
    keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    echo "deb [signed-by=$keyring] $(debian_mirror) bookworm-backports main" >"$mesa_cache/sources.list"
    private_apt=(
        apt-get -qq
        -o Dir::Etc::SourceList="$mesa_cache/sources.list"
        -o Dir::Etc::SourceParts="$mesa_cache/none"
        -o Dir::State::Lists="$mesa_cache/lists"
        -o Dir::State::Status=/dev/null
        -o APT::Sandbox::User="$(id -un)"
    )
    "${private_apt[@]}" update >&2 || exit
    cd "$mesa_cache/debs" || exit
    "${private_apt[@]}" download \
        mesa-vulkan-drivers mesa-libgallium libglx-mesa0 libegl-mesa0 libgbm1 libdrm2 libdrm-amdgpu1 >&2 || exit
    for deb in ./*.deb; do
        dpkg -x "$deb" "$mesa_cache/root" || exit
    done
    printf '{"file_format_version": "1.0.0", "ICD": {"api_version": "1.4.0", "library_path": "%s"}}\n' \
        "$mesa_libraries/libvulkan_lvp.so" >"$mesa_cache/lavapipe.json"
)

# If this cannot get a driver, it goes on: the tool then says what to install.
use_vulkan() {
    if [[ $OSTYPE != linux* || ${ORIEL_DRIVER:-} == system || ${VK_ICD_FILENAMES:-}${VK_DRIVER_FILES:-} ]]; then
        return 0
    fi
    if has_gpu; then
        if ! has_library libvulkan.so.1 || ! compgen -G '/usr/share/vulkan/icd.d/*' >/dev/null; then
            need_packages libvulkan1 mesa-vulkan-drivers || true
        fi
        return 0
    fi

    # Mesa 25 needs the libraries that the system's own Mesa brings.
    if ! has_library libvulkan.so.1 || ! has_library libvulkan_lvp.so; then
        need_packages libvulkan1 mesa-vulkan-drivers || true
    fi
    is_debian_12 || return 0
    if [[ -f $mesa_cache/lavapipe.json ]] || unpack_mesa; then
        export VK_ICD_FILENAMES=$mesa_cache/lavapipe.json
        export LD_LIBRARY_PATH=$mesa_libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    else
        echo "oriel: Mesa 25 could not be fetched, so the system's driver is used" >&2
    fi
}
