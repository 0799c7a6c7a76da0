#!/usr/bin/env bash
# Fails on a binary break with release 1, which it builds from its commit into artifacts/release-1.
set -euo pipefail
cd "$(dirname "$0")/.."
commit=22904161b55ebd4f4eaba409a1716ed311b90ea0
old=$PWD/artifacts/release-1

if ! git cat-file -e "$commit^{commit}" 2> /dev/null && ! git fetch -q origin "$commit" 2> /dev/null; then
    echo "This checkout lacks the commit of release 1, so only its lists of public members are checked." >&2
    ! grep '^\*REMOVED\*' src/*/PublicAPI.Unshipped.txt
    exit
fi
rm -rf "$old"
mkdir -p "$old/source"
git archive "$commit" | tar -x -C "$old/source"
cp -r tests/ReleaseOneProgram "$old/source/tests"
rm -rf "$old"/source/tests/ReleaseOneProgram/{bin,obj}
dotnet build "$old/source/tests/ReleaseOneProgram" -c Release -o "$old/program" -p:RunAnalyzers=false -v quiet

for package in RateHpc RateHpc.Data; do
    dotnet pack "$old/source/src/$package" -c Release -o "$old/packages" -p:RunAnalyzers=false -v quiet
    dotnet pack "src/$package" -c Release -o "$old/validated" -p:PackageValidationBaselinePath="$old/packages/$package.1.0.0.nupkg" -v quiet
done

# Mended formulas may move a number in its last digits. Words must be the same.
same_within_rounding() {
    awk -v expected="$1" '
        (getline line < expected) <= 0 || split(line, old) != NF { print "Line " NR " has changed: " $0; bad = 1; next }
        {
            for (i = 1; i <= NF; i++) {
                near = $i ~ /^-?[0-9.]+(E-[0-9]+)?$/ && old[i] ~ /^-?[0-9]/ && ($i - old[i]) ^ 2 <= 1e-24
                if ($i "" != old[i] "" && !near) { print "Line " NR " has " $i " for " old[i]; bad = 1 }
            }
        }
        END { if ((getline line < expected) > 0) { print "Lines are missing."; bad = 1 }; exit bad }'
}

# The first swap is what a user gets who upgrades RateHpc alone: the RateHpc.Data of release 1 calls some of its internal members.
dotnet "$old/program/ReleaseOneProgram.dll" > "$old/expected.txt"
for package in RateHpc RateHpc.Data; do
    cp "src/$package/bin/Release/net10.0/$package.dll" "$old/program"
    dotnet "$old/program/ReleaseOneProgram.dll" | same_within_rounding "$old/expected.txt"
done
echo "A program compiled against release 1 prints the same $(wc -l < "$old/expected.txt") lines, to within 1e-12."
