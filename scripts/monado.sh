#!/usr/bin/env bash
# Runs a command against a real OpenXR runtime with no headset and no GPU: Monado with its
# simulated headset, drawing with lavapipe (Vulkan on the CPU) into a virtual X screen.
#
#   monado.sh setup                                     build the runtime's root, once, and print its path
#   monado.sh run [--screenshot FILE.png] -- COMMAND... run COMMAND, return its exit status
#
# Monado comes from Debian 13 and its client library needs a newer glibc than Debian 12 has, so
# COMMAND runs inside the same root (chroot). It sees the current folder, the home folder, /tmp
# and the .NET installation under their usual paths; all other programs are the root's.
# Needs root, and Debian's debootstrap, xvfb and (for screenshots) imagemagick.
#
#   MONADO_CACHE   folder of the root (default: ${XDG_CACHE_HOME:-$HOME/.cache}/oriel/monado)
#   MONADO_SHARE   more folders for COMMAND to see: absolute paths, separated by colons
#   MONADO_LOG     file that receives the runtime's log
#   MONADO_SCREEN  size of the screen and the screenshot (default: 640x360, which is the size of
#                  the simulated headset's window: two eyes side by side)
# Monado's own variables are passed on: QWERTY_ENABLE=1 gives a headset that stands still, with two
# controllers (the default one sways); XRT_COMPOSITOR_SCALE_PERCENTAGE=50 gives smaller views.
# Exit status 125 means that this script failed, not COMMAND.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source "$(dirname "$0")/packages.sh"

suite=trixie
packages=(
    monado-service libopenxr1-monado libopenxr-loader1 libopenxr-utils
    openxr-layer-corevalidation mesa-vulkan-drivers vulkan-validationlayers
    libopenxr-dev # headers for the tests' API layer
)
cache=$(realpath -m "${MONADO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/oriel/monado}")
root=$cache/root
stamp=$cache/complete # written last, so an interrupted or outdated root is built again
recipe="$suite ${packages[*]}"

die() {
    echo "monado.sh: $*" >&2
    exit 125
}

usage() {
    die "usage: monado.sh setup | monado.sh run [--screenshot FILE.png] -- COMMAND..."
}

need() {
    command -v "$1" >/dev/null || die "$1 is missing: install the Debian package $2"
}

is_built() {
    [[ -d $root && -f $stamp && $(<"$stamp") == "$recipe" ]]
}

may_mount() {
    ((EUID == 0)) && unshare --mount chroot / true 2>/dev/null
}

setup() {
    is_built && return
    may_mount || die "needs root, with the right to mount and chroot"
    need debootstrap debootstrap
    mkdir -p "$cache"
    exec 9>"$cache/lock" # a second set-up waits here, then finds the work done
    flock 9
    is_built && return

    local mirror log=$cache/setup.log
    mirror=$(debian_mirror)
    [[ $mirror ]] || die "apt knows no Debian mirror: run apt-get update"

    echo "monado.sh: building $root (a few minutes)" >&2
    rm -rf --one-file-system "$stamp" "$root"
    # In a private mount namespace, so that debootstrap's mounts cannot outlive it.
    if ! {
        unshare --mount debootstrap --variant=minbase "$suite" "$root" "$mirror" &&
            printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d" && # start no services
            chmod +x "$root/usr/sbin/policy-rc.d" &&
            chroot "$root" apt-get update &&
            DEBIAN_FRONTEND=noninteractive chroot "$root" apt-get install --yes \
                --no-install-recommends -o Dpkg::Options::=--force-unsafe-io "${packages[@]}" &&
            chroot "$root" apt-get clean
    } >"$log" 2>&1 </dev/null; then
        tail -n 20 "$log" >&2
        die "set-up failed, see $log"
    fi
    echo "$recipe" >"$stamp"
}

# Shows a folder inside the root under the same path.
share() {
    [[ -d $1 && $1 == /?* ]] || die "cannot share '$1' with the runtime"
    { mkdir -p "$root$1" && mount --rbind "$1" "$root$1"; } || die "cannot mount $1"
}

# await PID NAME TEST...: waits up to 30 s for TEST to hold while the process lives.
await() {
    local pid=$1 name=$2 i
    shift 2
    for ((i = 0; i < 600; i++)); do
        "$@" && return
        kill -0 "$pid" 2>/dev/null || break
        sleep 0.05
    done
    tail -n 20 "$work"/*.log >&2
    die "$name did not start"
}

# Ends one of this script's own children: politely, then by force after 3 s.
stop() {
    local i
    [[ $1 ]] && kill "$1" 2>/dev/null || return 0
    for ((i = 0; i < 60; i++)); do
        kill -0 "$1" 2>/dev/null || break
        sleep 0.05
    done
    ((i < 60)) || kill -KILL "$1" 2>/dev/null || true
    wait "$1" 2>/dev/null || true
}

clean_up() {
    local pid
    for pid in "$command_pid" "$camera_pid" "$service_pid" "$xvfb_pid"; do
        stop "$pid"
    done
    [[ -z ${MONADO_LOG:-} ]] || cp "$work/monado.log" "$MONADO_LOG" || true
    rm -rf "$work"
}

# Keeps the newest picture of the compositor. Monado shows one flat colour while it has no frame
# (before the first, after the last), so flat pictures are skipped.
camera() {
    local colours
    trap 'exit 0' TERM # lets a picture in progress finish
    while sleep 0.1; do
        import -silent -window root "$work/shot.ppm" 2>/dev/null || continue
        colours=$(identify -format %k "$work/shot.ppm")
        ((colours < 2)) || mv "$work/shot.ppm" "$work/kept.ppm"
    done
}

# The body of "run". It is in a private mount namespace: its mounts vanish when it ends.
run_isolated() {
    local screenshot=$1 dir dotnet status=0 extra
    shift
    command_pid='' camera_pid='' service_pid='' xvfb_pid=''
    work=$(mktemp -d /tmp/monado.XXXXXX) # short, because it holds a Unix socket
    trap clean_up EXIT
    trap 'exit 130' INT
    trap 'exit 143' TERM HUP

    IFS=: read -ra extra <<<"${MONADO_SHARE:-}"
    for dir in /dev /proc /sys /tmp "$HOME" "$PWD" "${extra[@]}"; do
        share "$dir"
    done
    if dotnet=$(command -v dotnet); then
        DOTNET_ROOT=$(dirname "$(realpath "$dotnet")")
        export DOTNET_ROOT PATH=$DOTNET_ROOT:$PATH
        share "$DOTNET_ROOT"
    fi

    # -displayfd picks a free display; -noreset keeps it up between clients.
    Xvfb -displayfd 3 -screen 0 "${MONADO_SCREEN:-640x360}x24" -nolisten tcp -noreset \
        3>"$work/display" >"$work/xvfb.log" 2>&1 </dev/null &
    xvfb_pid=$!
    await "$xvfb_pid" Xvfb test -s "$work/display"

    DISPLAY=:$(<"$work/display")
    export DISPLAY
    export XDG_RUNTIME_DIR=$work # holds Monado's socket, so that runs can overlap
    export XR_RUNTIME_JSON=/usr/share/openxr/1/openxr_monado.json
    export VK_DRIVER_FILES=/usr/share/vulkan/icd.d/lvp_icd.json # both sides need the same driver
    unset WAYLAND_DISPLAY VK_ICD_FILENAMES LD_LIBRARY_PATH # the root has its own driver

    # XRT_NO_STDIN: otherwise the service watches its standard input for a key to quit.
    # XDG_CONFIG_HOME: ignore the user's own Monado settings.
    # Without sys_nice, Monado cannot give its drawing thread real-time priority over all else.
    XRT_NO_STDIN=1 SIMULATED_ENABLE=1 XRT_COMPOSITOR_FORCE_XCB=1 XDG_CONFIG_HOME=$work \
        setpriv --bounding-set -sys_nice chroot "$root" monado-service \
        >"$work/monado.log" 2>&1 </dev/null &
    service_pid=$!
    export MONADO_PID=$service_pid # for a test of what happens when the runtime dies
    await "$service_pid" Monado test -S "$work/monado_comp_ipc"

    if [[ $screenshot ]]; then
        camera &
        camera_pid=$!
    fi

    # In the background, so that a signal to this script is handled at once.
    chroot "$root" env --chdir="$PWD" -- "$@" <&0 &
    command_pid=$!
    wait "$command_pid" || status=$?
    command_pid=''

    if ! kill -0 "$service_pid" 2>/dev/null; then
        echo "monado.sh: the runtime ended before the command did:" >&2
        tail -n 20 "$work/monado.log" >&2
    fi
    if [[ $screenshot ]]; then
        stop "$camera_pid"
        camera_pid=''
        [[ -f $work/kept.ppm ]] && convert "$work/kept.ppm" "PNG24:$screenshot" ||
            echo "monado.sh: no screenshot saved (was the picture always one flat colour?)" >&2
    fi
    exit "$status"
}

run() {
    local screenshot=''
    if [[ ${1:-} == --screenshot && ${2:-} ]]; then
        screenshot=$2
        shift 2
    fi
    [[ ${1:-} == -- && $# -ge 2 ]] || usage
    shift
    may_mount || die "needs root, with the right to mount and chroot"
    is_built || die "the runtime is not set up: run monado.sh setup"
    need Xvfb xvfb
    if [[ $screenshot ]]; then
        need import imagemagick
        rm -f -- "$screenshot" || die "cannot replace $screenshot" # never leave a stale picture
    fi
    exec unshare --mount "$BASH" "$0" run-isolated "$screenshot" "$@"
}

case ${1:-} in
    setup) setup && echo "$root" ;;
    run) run "${@:2}" ;;
    run-isolated) run_isolated "${@:2}" ;; # internal
    *) usage ;;
esac
