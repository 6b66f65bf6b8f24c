# Feedback on every push. It runs the repository's own copy of the checks, so it is not a grade.
name: synclab

on:
  push:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: synclab-${{ github.ref }}
  cancel-in-progress: true

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: @MINUTES@
    env:
      RUSTUP_TOOLCHAIN: "@RUST@"
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: Swatinem/rust-cache@v2
        with:
          cache-on-failure: true
      - name: Grade
        run: |
          # What an answer prints must not be taken for a command to the runner.
          token=$(openssl rand -hex 16)
          echo "::stop-commands::$token"
          trap 'echo "::$token::"' EXIT
          cargo xtask autograde @TASKS@@SEED@ --format junit --submission . --out junit.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: junit
          path: junit.xml
