#!/usr/bin/env bash
# Binary compatibility: builds tests/compat against an earlier release, puts this checkout's three libraries in place
# of that release's, and runs the program without compiling it again.
#
#   scripts/try-binary-compatibility.sh [COMMIT]   the default is the first release
#
# It needs that commit, which a shallow clone or a source archive lacks. So it is a step of a release, and not a lane.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/vulkan.sh
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

first_release=83d489a
release=${1:-$first_release}
if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "try-binary-compatibility: this checkout lacks the commit $release; try git fetch --unshallow" >&2
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# build PROJECT NAME OPTION...: builds into the folder $work/NAME.
build() {
    dotnet build "$1" --configuration Release --verbosity quiet --disable-build-servers -p:RunAnalyzers=false \
        --artifacts-path "$work/$2-build" --output "$work/$2" "${@:3}"
}

mkdir "$work/source"
git archive "$release" | tar -x -C "$work/source"
build "$work/source/src/Oriel.Cli" released
build tests/compat program -p:OrielDir="$work/released"

# The program keeps the dependencies that it was built with, since it may itself refer to their versions.
build src/Oriel.Cli current
cp "$work"/current/{Oriel,Oriel.OpenXR,Oriel.Viewer}.dll "$work/program"

use_vulkan
dotnet "$work/program/Compat.dll"
