#!/usr/bin/env bash
# Runs the README's two commands on the last commit, in a new Debian 12 that has only the .NET SDK and the libraries
# that it needs. Arguments go to ./test. It needs root, and takes as long as a first ./test does.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need_packages debootstrap
need_apt_lists

work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
root=$work/root
sdk_libraries=ca-certificates,libicu72,libssl3,libstdc++6
unshare --mount debootstrap --variant=minbase --include="$sdk_libraries" bookworm "$root" "$(debian_mirror)" >/dev/null
mkdir -p "$root"/{usr/share/dotnet,root/oriel}
ln -s /usr/share/dotnet/dotnet "$root/usr/bin/dotnet"
git archive HEAD | tar -x -C "$root/root/oriel"

# It reaches the network as this machine does.
cp /etc/{hosts,resolv.conf} "$root/etc"
cp -r /usr/local/share/ca-certificates "$root/usr/local/share"
chroot "$root" update-ca-certificates >/dev/null

# inside COMMAND...: the root is a mount of its own, so that the tests can make a mount namespace within it.
inside() {
    # shellcheck disable=SC2016 # the inner shell expands these
    unshare --mount bash -ec '
        mount --bind "$1" "$1"
        mount --bind -o ro "$2" "$1/usr/share/dotnet"
        for folder in /dev /proc /sys; do
            mount --rbind "$folder" "$1$folder"
        done
        chroot "$1" env -i --chdir=/root/oriel HOME=/root PATH=/usr/sbin:/usr/bin \
            NUGET_CERT_REVOCATION_MODE="${NUGET_CERT_REVOCATION_MODE:-online}" "${@:3}"
    ' bash "$root" "$(dirname "$(realpath "$(command -v dotnet)")")" "$@"
}

inside ./oriel demo
inside test -s oriel-demo.png
inside ./test "$@"
