"""Runs ratehpc for the sample book's exposure, loads the profile and plots it."""
import json
import subprocess

import matplotlib.pyplot as plt
import pandas as pd

command = "ratehpc exposure --quotes sample --vols sample --model hull-white --portfolio sample --hazard 0.02"
run = subprocess.run([*command.split(), "-o", "exposure.csv", "--json", "--quiet"], check=True, stdout=subprocess.PIPE)
summary = json.loads(run.stdout)["summary"]
profile = pd.read_csv("exposure.csv", parse_dates=["date"])

peak = profile.loc[profile["epe"].idxmax()]
print(f"CVA {summary['cva']:,.0f} +/- {summary['cva_se']:,.0f}; epe peaks at {peak['epe']:,.0f} on {peak['date']:%Y-%m-%d}")
profile.plot(x="date", y=["epe", "pfe_95", "pfe_99"], ylabel="Exposure", grid=True)
plt.savefig("exposure.png")
