#!/usr/bin/env bash
# Packs this checkout and installs the ratehpc command from the package: for the user, or into the folder given.
# Where it can, it adds a native build, which starts far sooner. --portable, before any folder, leaves that out.
set -euo pipefail
wants_native=true
if [ "${1-}" = --portable ]; then
    wants_native=false
    shift
fi
folder=${DOTNET_CLI_HOME:-${HOME-}}/.dotnet/tools
place=(--global)
if [ $# -gt 0 ]; then
    folder=$(mkdir -p "$1" && cd "$1" && pwd)
    place=(--tool-path "$folder")
fi
cd "$(dirname "$0")/.."
dotnet pack src/RateHpc.Cli -c Release
dotnet tool uninstall RateHpc.Cli "${place[@]}" > /dev/null 2>&1 || true
dotnet tool install RateHpc.Cli "${place[@]}" --source artifacts/packages
if $wants_native; then
    tools/native/add.sh "$folder/ratehpc" || echo "The portable build is installed. It gives the same results, and starts more slowly." >&2
fi
