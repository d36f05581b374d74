#!/usr/bin/env bash
# Builds the API reference from the libraries' XML documentation with DocFX, into artifacts/api-reference.
# Any warning, such as a link to a member that does not exist, fails it.
#
#   scripts/build-api-reference.sh [--no-build] [--serve]
#
# --no-build uses the last Release build. --serve then shows the site on http://localhost:8080, since a browser does not
# run its search or its table of contents from a file.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

builds=true
serves=false
for option; do
    case $option in
        --no-build) builds=false ;;
        --serve) serves=true ;;
        *)
            echo 'usage: scripts/build-api-reference.sh [--no-build] [--serve]' >&2
            exit 2
            ;;
    esac
done

# DocFX reads the compiled libraries. The tool's output folder has all three, with the assemblies that they refer to.
if $builds; then
    dotnet build src/Oriel.Cli --configuration Release --verbosity quiet -p:RunAnalyzers=false
fi

site=$PWD/artifacts/api-reference
rm -rf "$site" artifacts/api-metadata

# DocFX has a tool manifest of its own, so that ./test does not download it with the formatter.
cd scripts/api-reference
dotnet tool restore >/dev/null
dotnet docfx docfx.json --warningsAsErrors --logLevel warning
echo "The API reference is in $site."

if $serves; then
    exec dotnet docfx serve "$site"
fi
