#!/usr/bin/env bash
# Compiles this checkout for this machine, and makes the installed command given start that build. If it fails, the command is as it was.
set -euo pipefail
command=$1
cd "$(dirname "$0")/../.."
. tools/native/machine.sh
fail() { echo "$1" >&2; exit 1; }
[ -n "$native" ] && [ -L "$command" ] || fail "There is a native build only for Linux with glibc on x64 with AVX2."

echo "Compiling for $level, which takes a minute or two."
out=$PWD/artifacts/native
rm -rf "$out"
mkdir -p "$out"
dotnet publish src/RateHpc.Cli -c Release -r linux-x64 -p:NativeLevel="$level" -p:RunAnalyzers=false \
    --artifacts-path "$out/build" -o "$out/tool" > "$out/build.log" 2>&1 ||
    fail "The native build failed. It needs a linker, as that of gcc or clang: see $out/build.log."

# One job that reads Parquet, fits and simulates. Both builds must give the same bits.
trial() { "$1" backtest sample --series 1Y --every 200 --quiet -o "$out/$2.csv" > /dev/null; }
trial "$out/tool/RateHpc.Cli" native && trial "$command" portable && cmp -s "$out/native.csv" "$out/portable.csv" ||
    fail "The native build does not run here, or does not give the results of the portable one."

# In the package's own folder the files share its data, and 'dotnet tool uninstall' removes them.
package=$(dirname "$(readlink -f "$command")")
install "$out/tool/RateHpc.Cli" "$package/$native"
install -m 644 tools/native/machine.sh "$package"
install tools/native/ratehpc "$package"
ln -sfr "$package/ratehpc" "$command"
echo "Installed the native build."
