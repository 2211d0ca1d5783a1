# Each target installs what it needs. Only Rust, and apt for the missing tools, are taken as given.

JS := .ci/js/node_modules/.bin
PYTHON := target/python-tools/bin
SCRIPTS := $(shell find src tests -name '*.mjs' -o -name '*.js')
PRETTIER := $(JS)/prettier --print-width 100

.PHONY: demo test test-full bench lint format install record-library

# Builds bh, sets up Lean, and has Lean's kernel accept the certificate for the main example.
demo:
	@.ci/need npm cc
	cargo run --release --locked -- verify examples/collapse.bh

# The linters, every module of the Lean library, and the tests, some of which run Lean.
test: lint
	@.ci/need chromium dot bussproofs pdftotext script
	cargo run --locked -- verify --library
	cargo test --locked

# As `test`, and Lean checks every conformance file and example, and an installed bh works alone.
test-full: test
	cargo run --release --locked -- verify tests/conformance/*.bh
	cargo run --release --locked -- verify --theory examples/*.bh
	.ci/install-check

bench: $(PYTHON)/ruff
	@.ci/need npm cc valgrind time
	PATH="$(abspath $(PYTHON)):$$PATH" cargo bench --locked

lint: $(JS)/eslint $(PYTHON)/ruff
	@.ci/need cc rustfmt clippy shellcheck
	cargo fmt --check
	cargo fmt --check --manifest-path fuzz/Cargo.toml
	cargo clippy --locked --all-targets -- -D warnings
	shellcheck .ci/run .ci/need .ci/install-check tests/lean/lake.sh
	$(PRETTIER) --check $(SCRIPTS) src/render/page/*.css
	$(JS)/eslint --config .ci/js/eslint.config.mjs $(SCRIPTS)
	$(JS)/tsc --project .ci/js
	$(PYTHON)/ruff format --no-cache --check benches
	$(PYTHON)/ruff check --no-cache benches
	$(PYTHON)/mypy --strict --ignore-missing-imports --cache-dir target/mypy benches

format: $(JS)/eslint
	cargo fmt
	$(PRETTIER) --write $(SCRIPTS) src/render/page/*.css

install:
	cargo install --locked --path .

# After a change to lean/: adds the library's hash to the table of those that `bh verify` accepts.
# The test that guards the table prints the line that it misses.
record-library:
	cargo test --locked --lib the_table_of_releases | sed -n '/^[0-9a-f]\{64\} /p' >> src/lean/releases.txt
	cargo test --locked --lib the_table_of_releases

$(JS)/eslint: .ci/js/package-lock.json
	@.ci/need npm
	cd .ci/js && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

$(PYTHON)/ruff: .ci/requirements.txt
	@.ci/need venv
	python3 -m venv $(dir $(PYTHON))
	$(PYTHON)/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@
