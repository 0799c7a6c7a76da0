#!/usr/bin/env bash
# Packs this checkout and installs the ratehpc command from the package: for the user, or into the folder given.
set -euo pipefail
place=(--global)
[ $# -eq 0 ] || place=(--tool-path "$(mkdir -p "$1" && cd "$1" && pwd)")
cd "$(dirname "$0")/.."
dotnet pack src/RateHpc.Cli -c Release
dotnet tool uninstall RateHpc.Cli "${place[@]}" > /dev/null 2>&1 || true
dotnet tool install RateHpc.Cli "${place[@]}" --source artifacts/packages
