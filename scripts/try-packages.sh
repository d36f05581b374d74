#!/usr/bin/env bash
# Tries the packages as a stranger would, in an empty folder: installs the tool, draws the demo, and runs the README's
# program in a new project.
#   scripts/try-packages.sh [--publish] [GIT_URL]
# With a URL, it packs a clone and not this checkout. --publish also runs that program as NativeAOT, which needs a C
# compiler and zlib1g-dev, and builds the headset sample for Windows.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
# shellcheck source=scripts/vulkan.sh
source "$root/scripts/vulkan.sh"
use_vulkan
# An installed tool gets the system's own driver, and not the newer one that a checkout fetches.
if uses_unpacked_mesa; then
    unset VK_ICD_FILENAMES LD_LIBRARY_PATH
fi
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 MSBUILDDISABLENODEREUSE=1
unset DISPLAY WAYLAND_DISPLAY
need_packages git imagemagick unzip

publishes=false
if [[ ${1:-} == --publish ]]; then
    publishes=true
    shift
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "try-packages: $*" >&2
    exit 1
}

# quietly COMMAND...: shows its output only if it fails or warns. NuGet's audit (NU190x) is left out, since what it
# says depends on the feed and on the day.
quietly() {
    local log
    if ! log=$("$@" 2>&1) || grep -qP ': warning (?!NU190)' <<<"$log"; then
        echo "$log" >&2
        fail "$* went wrong"
    fi
}

# shows PICTURE X,Y TEST: the test is of that pixel's r, g and b, from 0 to 1.
shows() {
    [[ $(convert "$1" -crop "1x1+${2/,/+}" -format "%[fx:$3]" info:) == 1 ]] || fail "$1 does not have $3 at $2"
}

# holds PACKAGE FILE
holds() {
    unzip -l "packages/$1.$version.nupkg" "$2" >/dev/null || fail "$1 lacks $2"
}

# new_project NAME PACKAGE: makes it, with its program from standard input.
new_project() {
    quietly dotnet new console --no-restore --output "$1" </dev/null
    cat >"$1/Program.cs"
    quietly dotnet add "$1" package "$2" --version "$version" --no-restore
}

if (($#)); then
    git clone --quiet "$1" clone
    root=$work/clone
fi
(cd "$root" && quietly dotnet pack --output "$work/packages" --artifacts-path "$work/build" -p:RunAnalyzers=false)
[[ ! $(find packages -name 'Oriel.Cli.*' -size +40000000c) ]] || fail "the tool is over 40 MB"
rm -rf build

quietly dotnet tool install Oriel.Cli --prerelease --source packages --tool-path tool
version=$(tool/oriel --version | cut -d+ -f1)
for library in Oriel Oriel.OpenXR Oriel.Viewer; do
    [[ -f packages/$library.$version.snupkg ]] || fail "$library $version has no symbols"
    holds "$library" README.md
    holds "$library" THIRD-PARTY-NOTICES.md
    holds "$library" "lib/net10.0/$library.xml"
done
for package in Oriel.Cli{,.linux-x64,.win-x64,.any}; do
    holds "$package" THIRD-PARTY-NOTICES.md
done

nuspec=$(unzip -p "packages/Oriel.$version.nupkg" Oriel.nuspec)
grep -qP '"SixLabors.ImageSharp" version="\[2[.\d]+, 3\.0\.0\)"' <<<"$nuspec" ||
    fail "ImageSharp is not bounded below 3"
grep -qF 'Logging.Abstractions" version="10.' <<<"$nuspec" || fail "Logging.Abstractions is not version 10"

XR_RUNTIME_JSON=$work/none.json tool/oriel demo --size 256x220 >/dev/null
shows oriel-demo.png 130,58 'r < 0.43 && b > 0.5' # a whale

# Two builds of one commit have one version, so they stay out of the user's cache, which still serves the rest.
user_cache=${NUGET_PACKAGES:-$HOME/.nuget/packages}
cat >Directory.Build.props <<PROPS
<Project><PropertyGroup>
  <RestoreAdditionalProjectSources>$work/packages</RestoreAdditionalProjectSources>
  <RestorePackagesPath>$work/cache</RestorePackagesPath>
  <RestoreAdditionalProjectFallbackFolders>$user_cache</RestoreAdditionalProjectFallbackFolders>
</PropertyGroup></Project>
PROPS
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```csharp/,/^```$/{/^```$/q;/^```/!p}' "$root/README.md" | new_project First Oriel
quietly dotnet run --project First
shows first.png 600,340 'r > 2 * b' # the ball outside

if $publishes; then
    rm first.png
    quietly dotnet publish First --output native -p:PublishAot=true
    native/First
    shows first.png 600,340 'r > 2 * b'
    new_project OnHeadset Oriel.OpenXR <"$root/samples/OnHeadset/Program.cs"
    quietly dotnet publish OnHeadset --runtime win-x64 --output windows
    [[ -f windows/OnHeadset.exe ]] || fail "there is no program for Windows"
fi
echo "The packages of version $version work."
