name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The linters and the tests, with the WebAssembly Lean.
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  # The examples and the whole library, on the official toolchain.
  lake:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - name: Export the examples
        run: cargo run --release --locked -- export --theory examples/*.bh -o package
      - name: Run lake build, without bh
        uses: leanprover/lean-action@v1
        with:
          lake-package-directory: package
          build: true
          test: false
          lint: false
          use-mathlib-cache: false
      - name: Audit the package and the axioms of its theorems
        run: cargo run --release --locked -- verify --lean lake --library package
