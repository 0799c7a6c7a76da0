#!/usr/bin/env python3
"""Plants one small bug at a time in a copy of the checkout, and reports the bugs that the tests miss.

    tools/mutate.py --count 60 --seed 1                a random sample of the library and the readers
    tools/mutate.py --count 20 src/RateHpc/Curves      a sample of one folder or file
    tools/mutate.py --planted tests/planted-bugs.json  the bugs listed in a file

The stored-bits tests never count as catching a bug. They only tell a missed bug that changes a stored result from one that may
change nothing, which has to be judged by reading it.
"""
import argparse
import collections
import json
import os
import pathlib
import random
import re
import shutil
import signal
import subprocess
import tempfile

ROOT = pathlib.Path(__file__).resolve().parent.parent
CORE, DATA, CLI = "RateHpc.Tests", "RateHpc.Data.Tests", "RateHpc.Cli.Tests"
BUILD = ["dotnet", "build", "-c", "Release", "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false"]
SWAPS = {
    " + ": " - ", " - ": " + ", " * ": " / ", " / ": " * ", " += ": " -= ", " -= ": " += ", " *= ": " /= ",
    " < ": " >= ", " > ": " <= ", " <= ": " > ", " >= ": " < ", " == ": " != ", " != ": " == ", " && ": " || ", " || ": " && ",
    ".Max(": ".Min(", ".Min(": ".Max(", ".Floor(": ".Ceiling(", ".Ceiling(": ".Floor(", ".Any(": ".All(", ".All(": ".Any(",
    "Math.Abs(": "(", "Math.Sqrt(": "(", "V.Sqrt(": "(", "Scalar.Square(": "(",
}
SITES = re.compile(
    "|".join(re.escape(text) for text in SWAPS)
    + r"|\b(?:true|false)\b|(?<=[ (\[])[-!](?=[A-Za-z_(])|(?<![\w.])\d[\d_]*(?:\.\d+)?(?:e-?\d+)?(?![\w.])"
)
NOT_CODE = re.compile(r"//.*|@?\"(?:\\.|[^\"\\\n])*\"|'(?:\\.|[^'\\])'")

Bug = collections.namedtuple("Bug", "file start old new")


def replacement(old):
    if old in SWAPS:
        return SWAPS[old]
    if old in ("true", "false"):
        return "false" if old == "true" else "true"
    if old in ("-", "!"):
        return ""
    digits = old.replace("_", "")
    return str(int(digits) + 1) if digits.isdigit() else repr(2 * float(digits) or 1.0)


def random_bugs(places, seed):
    names = subprocess.check_output(["git", "ls-files", *places], cwd=ROOT, text=True).split()
    bugs = []
    for name in (name for name in names if name.endswith(".cs")):
        code = NOT_CODE.sub(lambda match: "#" * len(match[0]), (ROOT / name).read_text())
        bugs += [Bug(name, site.start(), site[0], replacement(site[0])) for site in SITES.finditer(code)]
    random.Random(seed).shuffle(bugs)
    return bugs


def listed_bugs(path):
    bugs = json.loads(pathlib.Path(path).read_text())
    return [Bug(bug["file"], (ROOT / bug["file"]).read_text().index(bug["old"]), bug["old"], bug["new"]) for bug in bugs]


def succeeds(command, folder, seconds):
    """A run that hangs has failed."""
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True) as run:
        try:
            return run.wait(seconds) == 0
        except subprocess.TimeoutExpired:
            os.killpg(run.pid, signal.SIGKILL)
            return False


class Copy:
    """The working tree, built in a folder of its own."""

    def __init__(self, folder):
        self.root = folder / "checkout"
        shutil.copytree(ROOT, self.root, ignore=shutil.ignore_patterns(".git", "bin", "obj", "artifacts", "node_modules"))
        if (ROOT.parent / "shared").exists():
            (folder / "shared").symlink_to(ROOT.parent / "shared")
        subprocess.run(BUILD, cwd=self.root, stdout=subprocess.DEVNULL, check=True)

    def output(self, project):
        return self.root / "tests" / project / "bin/Release/net10.0"

    def rebuild(self, name):
        if not succeeds([*BUILD, "--no-restore", "--no-dependencies", f"src/{name}"], self.root, 300):
            return False
        for project in (CORE, DATA, CLI):
            if (self.output(project) / f"{name}.dll").exists():
                shutil.copy(self.root / f"src/{name}/bin/Release/net10.0/{name}.dll", self.output(project))
        return True

    def passes(self, project, filters):
        return succeeds([self.output(project) / project, "-stopOnFail", *filters], self.root, 600)


def stages(assembly, quick):
    """The quickest tests come first, since the first failure settles it."""
    short = ["-trait-", "Category=Statistics", "-trait-", "Category=StoredBits"]
    long = ["-trait", "Category=Statistics"]
    projects = {"RateHpc": [CORE, DATA, CLI], "RateHpc.Data": [DATA, CLI]}.get(assembly, [CLI])
    return [(project, short) for project in projects] + [(project, long) for project in projects if not quick]


def verdict(copy, assembly, quick):
    if not copy.rebuild(assembly):
        return "does not compile"
    if not all(copy.passes(project, filters) for project, filters in stages(assembly, quick)):
        return "caught"
    return "missed, same stored bits" if copy.passes(CLI, ["-trait", "Category=StoredBits"]) else "MISSED"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("places", nargs="*", default=["src/RateHpc", "src/RateHpc.Data"])
    parser.add_argument("--count", type=int, default=60, help="how many bugs that compile to try")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--planted", help="a JSON list of bugs, each with file, old and new")
    parser.add_argument("--quick", action="store_true", help="leave out the long statistical tests")
    options = parser.parse_args()
    bugs = listed_bugs(options.planted) if options.planted else random_bugs(options.places, options.seed)
    totals = collections.Counter()
    with tempfile.TemporaryDirectory() as folder:
        copy = Copy(pathlib.Path(folder))
        if verdict(copy, "RateHpc", options.quick) != "missed, same stored bits":
            raise SystemExit("The tests fail without any bug.")
        changed = "RateHpc"
        for bug in bugs:
            assembly = bug.file.split("/")[1]
            if assembly != changed:
                copy.rebuild(changed)
            changed = assembly
            path = copy.root / bug.file
            source = path.read_text()
            path.write_text(source[: bug.start] + bug.new + source[bug.start + len(bug.old) :])
            outcome = verdict(copy, assembly, options.quick)
            path.write_text(source)
            totals[outcome] += 1
            line_start = source.rfind("\n", 0, bug.start) + 1
            before, after = source[line_start : bug.start].lstrip(), source[bug.start + len(bug.old) :].split("\n")[0]
            line = source.count("\n", 0, bug.start) + 1
            print(f"{outcome}: {bug.file}:{line}: {before}«{bug.old}→{bug.new}»{after}", flush=True)
            if not options.planted and totals.total() - totals["does not compile"] == options.count:
                break
    print(", ".join(f"{count} {outcome}" for outcome, count in totals.most_common()))


if __name__ == "__main__":
    main()
