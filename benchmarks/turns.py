"""Times what benchmarks/compare built, in turns: the CIR step beside its strongest peers, whole jobs and the library beside release 1,
and two threads beside one. Commands are timed from outside, start included. Each figure is a median, which favours neither side of a
comparison as a best time favours the shorter run."""
import json
import math
import os
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

OUT, PART = sys.argv[1:3]
ROOT = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
TOOL, PORTABLE, OLD = (f"{OUT}/{folder}/ratehpc" for folder in ("tool", "portable", "old-tool"))
CORES = sorted(os.sched_getaffinity(0))

EURIBOR = f"{ROOT}/../shared/data/euribor/euribor-daily.csv"
HISTORY = [EURIBOR, "--series", "3M"] if os.path.exists(EURIBOR) else ["sample", "--series", "1Y"]
CURVE = ["--curve", f"{ROOT}/data/curves/example.csv"]
HULL_WHITE = ["--model", "hull-white:kappa=0.1,sigma=0.01", *CURVE]
BOND = "price --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=5 --scheme euler --steps 256 --json".split()
BOOK = ["--portfolio", "book.csv", "-o", "prices.csv"]
PATHS = ["simulate", *HULL_WHITE, *"--horizon 30 --steps 360 --tenors 1,5,10 --paths 1e5 -o".split()]
BACKTEST = ["backtest", *HISTORY, "--report", "backtest.html"]


def run(command, cores=1, first_core=0):
    """The seconds and the output. A large file goes at once, so that no later command waits for the disk to free it."""
    os.sched_setaffinity(0, CORES[first_core:first_core + cores])  # The child inherits this thread's cores.
    start = time.perf_counter()
    done = subprocess.run(command, cwd=OUT, check=True, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if os.path.basename(command[-1]).startswith("paths."):
        os.remove(os.path.join(OUT, command[-1]))
    return seconds, done.stdout


def tool(program, words, threads=1, first_core=0):
    return lambda: run([program, words[0], "--quiet", "--threads", str(threads), *words[1:]], threads, first_core)


def two_copies(words):
    """One-thread runs at once, a core each. They share no work and no file, so they show what the machine's second core is worth."""
    renamed = [word.replace(".", ".copy.") if flag in ("-o", "--report") else word for flag, word in zip(["", *words], words)]

    def both():
        with ThreadPoolExecutor(2) as pool:
            runs = [pool.submit(tool(TOOL, own, first_core=core)) for core, own in enumerate((words, renamed))]
        return statistics.mean(one.result()[0] for one in runs), ""
    return both


def in_turns(jobs, turns):
    rounds = [[job()[0] for job in jobs] for _ in range(turns)]
    return [statistics.median(times) for times in zip(*rounds)]


def lines_of(command, cores=1):
    """Each line of a program that times itself: its name, with its nanoseconds and its answer."""
    return {words[0]: (float(words[1]), float(words[2])) for words in map(str.split, run(command, cores)[1].splitlines())}


def verdict(ratio, target):
    return f"{ratio:8.2f}" + ("" if target is None else f"  {target} {'met' if ratio >= target else 'MISSED'}")


def write_book():
    """1,000 swaptions, caps and bonds, no two alike."""
    def instrument(i):
        strike, expiry = round(0.015 + 0.0025 * (i % 11) + i * 1e-7, 7), 1 + i % 10
        end = expiry + (1, 2, 5, 7, 10, 15, 20)[i % 7]
        if i % 13 == 0:
            return f"bond:maturity={end},coupon={strike},frequency=2"
        if i % 3 == 2:
            return f"cap:start=0.25,maturity={expiry},frequency=4,strike={strike}"
        return f"swaption:type={('payer', 'receiver')[i % 3]},expiry={expiry},maturity={end},frequency={2 - i % 3},strike={strike}"
    write_portfolio("book.csv", map(instrument, range(1000)))


def write_swaps():
    write_portfolio("swaps.csv", (f"swap:type={('payer', 'receiver')[i % 2]},maturity={1 + i % 30},frequency=4,strike={0.02 + i / 5e4:.5f}"
                                  for i in range(1000)))


def write_portfolio(name, instruments):
    with open(f"{OUT}/{name}", "w") as file:
        file.write("instrument\n" + "".join(f'"{one}"\n' for one in instruments))


def step():
    paths = 1 << 23

    def ours(name, program, sampler):
        seconds, text = tool(program, [*BOND, "--paths", str(paths), "--sampler", sampler])()
        # Our Euler discounts by a product of 1 - rh, and the peers by exp(-sum rh): larger by exp(T h E[r^2]/2), with E[r^2] near 0.0075.
        return {name: (seconds * 1e9 / paths / 256, json.loads(text)["rows"][0]["price"] * math.exp(5 * 5 / 256 * 0.0075 / 2), paths)}

    def by_hand(name):
        seconds, text = run([f"{OUT}/intrinsics_cir", name, str(paths)])
        return {name: (seconds * 1e9 / paths / 256, float(text), paths)}

    def turn():
        figures = {}
        for name, sampler, peer in (("ours", "pseudo", "intrinsics"), ("ours-pseudo32", "pseudo32", "intrinsics-mixed")):
            figures |= ours(name, TOOL, sampler)
            figures |= by_hand(peer) if os.path.exists(f"{OUT}/intrinsics_cir") else {}
        figures |= ours("release-1", OLD, "pseudo")
        for command, count in (([f"{OUT}/quantlib", "first"], 1 << 15), ([f"{OUT}/mkl_cir"], 5 << 16), ([f"{OUT}/native_cir"], 1 << 18)):
            figures |= {name: (*figure, count) for name, figure in lines_of(command).items()} if os.path.exists(command[0]) else {}
        return figures

    rounds = [turn() for _ in range(9)]
    ns = {name: statistics.median(one[name][0] for one in rounds) for name in rounds[0]}
    targets = {("ours", "intrinsics"): 0.85, ("ours", "quantlib"): 30, ("ours-pseudo32", "intrinsics"): 1.15}
    print(f"\n{'CIR Euler step':24}{'ns':>8}  ours over it, in doubles and with pseudo32")
    for name in sorted(ns, key=ns.get):
        print(f"{name:24}{ns[name]:8.3f}" + "".join(f"{verdict(ns[name] / ns[own], targets.get((own, name))):24}" for own in ("ours", "ours-pseudo32")))
    _, price, _ = rounds[0]["ours"]
    wrong = [name for name, (_, answer, count) in rounds[0].items() if not abs(answer - price) <= 4.5 * 0.062 * math.sqrt(1 / count + 1 / paths)]
    if wrong:
        sys.exit(f"These differ from our price by over 4.5 standard errors: {', '.join(wrong)}")


def jobs():
    write_book()
    swaption = ["--instrument", "swaption:type=payer,expiry=2,maturity=7,frequency=1,strike=0.028", "--tolerance", "1e-5"]
    table = [("Sobol with bridge", [*BOND, "--sampler", "sobol", "--paths", "2^22"], 9, 1.3),
             ("Small price", ["price", *HULL_WHITE, *swaption], 31, 1.5),
             (f"Backtest of {os.path.basename(HISTORY[0])}", BACKTEST, 15, 1.8),
             ("1,000 instruments, Hull-White", ["price", *HULL_WHITE, *BOOK], 15, 1.8),
             ("1,000 instruments, G2", ["price", "--model", "g2:kappa=0.1/0.5,sigma=0.01/0.008,rho=-0.6", *CURVE, *BOOK], 15, 1.8),
             ("Rolling CIR likelihood", ["calibrate", *HISTORY, *"--method mle --window 250 -o fits.csv".split()], 5, 4),
             ("Paths to CSV", [*PATHS, "paths.csv"], 3, 4),
             ("Paths to Parquet", [*PATHS, "paths.parquet"], 3, None),
             ("Paths to Arrow", [*PATHS, "paths.arrow"], 3, None)]
    print(f"\n{'Seconds on one core':32}{'release 1':>10}{'portable':>10}{'native':>10}  release 1 over each")
    for label, words, turns, target in table:
        old, portable, new = in_turns([tool(program, words) for program in (OLD, PORTABLE, TOOL)], turns)
        print(f"{label:32}{old:10.3f}{portable:10.3f}{new:10.3f}{old / portable:8.2f}{verdict(old / new, target)}", flush=True)


def threads():
    write_swaps()
    table = [("Price", [*BOND, "--paths", "2^23"], 9),
             ("Backtest", BACKTEST, 21),
             ("Exposure", ["exposure", *HULL_WHITE, "--portfolio", "swaps.csv", "--paths", "1e6", "-o", "profile.csv"], 9),
             ("Paths to CSV", [*PATHS, "paths.csv"], 5)]
    print(f"\n{'Seconds':32}{'1 thread':>10}{'2 threads':>10}{'2 copies':>10}  gain of the copies, and of the threads")
    for label, words, turns in table:
        one, two, copies = in_turns([tool(TOOL, words, 1), tool(TOOL, words, 2), two_copies(words)], turns)
        print(f"{label:32}{one:10.3f}{two:10.3f}{copies:10.3f}{2 * one / copies:8.2f}{verdict(one / two, 1.85)}", flush=True)
    [raw] = in_turns([lambda: run(["sh", "-c", 'dd if=/dev/zero of="$0" bs=1M count=4200 conv=fsync', "paths.raw"], cores=2)], 3)
    print(f"{'As many bytes, raw and flushed':32}{raw:20.3f}")


def library():
    """Each release's own figures, in a warm process. A figure is already the best of several, so the best turn stands."""
    def figures(folder):
        command = ["dotnet", f"{OUT}/{folder}/RateHpc.Benchmarks.dll", "figures"]
        found = lines_of([*command, "kernels", "threads", "writers", "growth"], cores=2)
        # The first line is the price to a tolerance. The next would take a minute, and only times the Euler step again.
        with subprocess.Popen([*command, "accuracy"], cwd=OUT, stdout=subprocess.PIPE, text=True) as accuracy:
            name, *numbers = accuracy.stdout.readline().split()
            accuracy.terminate()
        return found | {name: tuple(map(float, numbers))}

    rounds = [[figures(folder) for folder in ("old-figures", "figures")] for _ in range(3)]
    print(f"\n{'Nanoseconds in a warm process':32}{'release 1':>12}{'now':>12}")
    for name in (name for name in rounds[0][0] if name not in ("plain-loop", "qlnet", "raw", "parquet-net")):
        old, new = (min(one[side][name][0] for one in rounds) for side in (0, 1))
        print(f"{name:32}{old:12.4g}{new:12.4g}{verdict(old / new, 0.97)}")


{"step": step, "jobs": jobs, "threads": threads, "library": library}[PART]()
