name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # release 1 is built from its commit
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # Installing and starting Slurm needs root, and git refuses root a checkout that it does not own.
      - run: sudo chown -R root .
      - run: sudo env "PATH=$PATH" "DOTNET_ROOT=$DOTNET_ROOT" .ci/run
      - if: always()
        run: sudo chown -R "$USER" .
