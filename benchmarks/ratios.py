"""Runs what benchmarks/compare built, checks that the answers agree, and prints the ratios."""
import json
import math
import os
import statistics
import subprocess
import sys
import time

OUT = sys.argv[1]
TOOL, PEERS = f"{OUT}/tool/ratehpc", os.path.join(os.path.dirname(__file__), "peers")
CIR = "price --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=5 --json --quiet".split()
ns, answer = {}, {}


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def collect(*command):
    for line in output(*command).splitlines():
        print(line, flush=True)
        name, duration, value = line.split()[:3]
        ns[name], answer[name] = float(duration), value


def wall(*command):
    def once():
        start = time.perf_counter()
        output(*command)
        return time.perf_counter() - start
    return 1e9 * statistics.median(once() for _ in range(31))


output(TOOL, "import", "sample", "--series", "1Y", "-o", f"{OUT}/rates.csv")
for peer in ("quantlib", "native_cir", "native_hjm", "fma_peak"):
    if os.path.exists(f"{OUT}/{peer}"):
        collect(f"{OUT}/{peer}")
collect(sys.executable, f"{PEERS}/python_cir.py")
collect("Rscript", f"{PEERS}/r_gmm.R", f"{OUT}/rates.csv")
runs = [json.loads(output(TOOL, *CIR, *"--scheme euler --steps 256 --paths 2^24 --threads 1".split())) for _ in range(3)]
ns["tool"], answer["tool"] = min(run["run"]["seconds"] for run in runs) * 1e9 / 2 ** 32, runs[0]["rows"][0]["price"]
collect("dotnet", f"{OUT}/figures/RateHpc.Benchmarks.dll", "figures")
ns["small-price"], ns["bare"] = wall(TOOL, *CIR[:-2], "--steps", "16", "--paths", "1000"), wall(f"{OUT}/bare/Bare")
bits = runs[0]["run"]["vector_bits"]

# Our Euler discounts by a product of 1 - rh, and the peers by exp(-sum rh): larger by exp(T h E[r^2]/2), with E[r^2] near 0.0075.
for name in ("tool", f"cir-sobol-bridge-{bits}"):
    answer[name] = float(answer[name]) * math.exp(5 * 5 / 256 * 0.0075 / 2)

# Ours, the peer, and how far apart they may be: 4.5 standard errors of the peer.
cir, rate = 4.5 * 0.062, 4.5 * 0.046
agreements = [("tool", peer, cir / math.sqrt(paths)) for peer, paths in
              (("quantlib", 2 ** 15), ("native", 2 ** 18), ("numpy", 2 ** 16), ("numba", 2 ** 16), ("qlnet", 2 ** 15), ("plain-loop", 2 ** 15))]
agreements += [(f"cir-sobol-bridge-{bits}", "quantlib-sobol", 5e-5), (f"cir-exact-{bits}", "numpy-exact", cir / math.sqrt(2 ** 15)),
               (f"hull-white-{bits}", "quantlib-hull-white", rate / math.sqrt(2 ** 13)), (f"hull-white-{bits}", "quantlib-factor", rate / math.sqrt(2 ** 15)),
               (f"hjm-proportional-{bits}", "native-hjm", 4.5 * 0.05 / math.sqrt(2 ** 16)), ("gmm", "r-gmm", 1e-6)]
answer["closed-form"] = 0
agreements += [("to-tolerance", "closed-form", 1e-5), ("crude-euler", "closed-form", 2e-5)]
differing = [f"{ours} gives {answer[ours]} but {peer} gives {answer[peer]}" for ours, peer, allowed in agreements if not abs(float(answer[ours]) - float(answer[peer])) <= allowed]

# A label, the slower and the faster figure, and the target: a least ratio, or with a minus sign a greatest.
ratios = [("CIR Euler: NumPy", "numpy", "tool", 12), ("CIR Euler: Numba", "numba", "tool", 12),
          ("CIR Euler: QLNet", "qlnet", "tool", None), ("CIR Euler: plain C#", "plain-loop", "tool", 20),
          ("512 bits: 256 bits", "cir-euler-256", "cir-euler-512", 1.7), ("512 bits: scalar", "cir-euler-64", "cir-euler-512", 6),
          ("Sobol with bridge: QuantLib", "quantlib-sobol", f"cir-sobol-bridge-{bits}", 10), ("Exact CIR: NumPy", "numpy-exact", f"cir-exact-{bits}", 5),
          ("Hull-White: QuantLib", "quantlib-hull-white", f"hull-white-{bits}", 20), ("Hull-White: QuantLib, split by hand", "quantlib-factor", f"hull-white-{bits}", None),
          ("HJM: vectorised C++", "native-hjm", f"hjm-proportional-{bits}", 1), ("Rolling GMM: R", "r-gmm", "gmm", 500),
          ("Two threads, warm: price", "price-threads-1", "price-threads-2", 1.85), ("Two threads, warm: backtest", "backtest-threads-1", "backtest-threads-2", 1.85),
          ("Arrow over raw bytes", "arrow", "raw", -2), ("Parquet over Parquet.Net", "parquet", "parquet-net", -1.3),
          *[(f"Ten times the {size}", f"{size}-x10", f"{size}-x1", -11) for size in ("paths", "steps", "nodes", "windows")],
          ("Small price over a bare process", "small-price", "bare", -3), ("Bond to 1e-5: crude Euler", "crude-euler", "to-tolerance", 10000)]
print(f"\n{'':38}{'ns':>12}{'ns':>12}{'ratio':>10}  target")
for label, slower, faster, target in (row for row in ratios if row[1] in ns and row[2] in ns):
    ratio = ns[slower] / ns[faster]
    verdict = "" if target is None else f"{abs(target)} {'met' if math.copysign(ratio, target) >= target else 'MISSED'}"
    print(f"{label:38}{ns[slower]:12.4g}{ns[faster]:12.4g}{ratio:10.2f}  {verdict}")
print(f"\nSerial share of the threaded price: {ns['price-serial'] / ns['price-threads-1']:.1e}")
print("\n".join(differing) or "Every answer agrees with its peer's.")
sys.exit(1 if differing else 0)
