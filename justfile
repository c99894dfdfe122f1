set positional-arguments

gbt := "cargo run --quiet --locked --release --manifest-path " + quote(justfile_directory() / "Cargo.toml") + " --bin gbt --"
web := "crates/gbt-report/web"
page := "crates/gbt-web/page"
target := absolute_path(env("CARGO_TARGET_DIR", "target"))
venv := justfile_directory() / ".tools/venv"
requirements := "crates/gbt-python/requirements.txt"

# List the recipes
default:
    @just --justfile {{ quote(justfile()) }} --list --unsorted

# Analyse a model; the first call builds the program
[no-cd]
run *arguments: build
    @{{ gbt }} run "$@"

# Solve a model with CalculiX shells too
[no-cd]
compare *arguments: build
    @{{ gbt }} compare "$@"

# Build target/release/gbt
build:
    @cargo build --locked --release --bin gbt

# Run every test: with ARPACK, without it, in a browser, and from Python
test: (_node-modules web) page _python-tools
    PATH="{{ venv }}/bin:$PATH" cargo test --locked --no-default-features -- --include-ignored
    PATH="{{ venv }}/bin:$PATH" cargo test --locked -- --include-ignored
    GBT="{{ target }}/debug/gbt" npm --prefix {{ web }} test
    GBT="{{ target }}/debug/gbt" GBT_PAGE="{{ target }}/dist/gbt.html" npm --prefix {{ page }} test
    rm -rf "{{ target }}/test-wheel"
    "{{ venv }}/bin/maturin" build --quiet --profile dev --out "{{ target }}/test-wheel"
    "{{ venv }}/bin/pip" install --quiet --force-reinstall --no-deps "{{ target }}"/test-wheel/*.whl
    GBT="{{ target }}/debug/gbt" "{{ venv }}/bin/pytest" --quiet

# Check the format, and run the linters and the type checker
lint: (_node-modules web) (_node-modules page) _python-tools
    cargo fmt --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    cargo clippy --locked --workspace --all-targets --no-default-features -- -D warnings
    npm --prefix {{ web }} run lint
    npm --prefix {{ page }} run lint
    "{{ venv }}/bin/ruff" check crates
    "{{ venv }}/bin/ruff" format --check crates/gbt-python
    "{{ venv }}/bin/mypy"
    shellcheck just .ci/run crates/gbt-cli/dist.sh crates/gbt-web/build.sh

# Run the reference cases, and write docs/validation.md
validate:
    {{ gbt }} validate validation --markdown docs/validation.md --notes validation/notes.md

# Count instructions; time the program beside CalculiX and cufsm-rs, at scale, and in its kernels; then test the error estimate
bench:
    cargo bench --locked --package gbt-cli --bench instructions --bench peers --bench scaling --no-run
    cargo bench --locked --package gbt-cli --bench instructions
    $(command -v taskset && echo --cpu-list 0) cargo bench --locked --package gbt-cli --bench peers
    cargo bench --locked --package gbt-cli --bench scaling
    cargo bench --locked --package gbt-cli --bench collapse -- speed
    cargo bench --locked --package gbt-eigen --package gbt --bench factor --bench analyses --bench accuracy

# Run the evidence for collapse, which takes an hour; or one part: curves, girders, columns, audit or speed
evidence *part:
    cargo bench --locked --package gbt-cli --bench collapse -- "$@"

# Fuzz a reader or the checker: json, mat or checker; needs `cargo install cargo-fuzz`
fuzz target seconds="60":
    mkdir -p crates/gbt-model/.fuzz/corpus/"$1"
    cd crates/gbt-model && cargo fuzz run --fuzz-dir .fuzz --sanitizer none "$1" .fuzz/corpus/"$1" ../../models tests/files -- -max_total_time="$2" -timeout=5

# Build target/dist/gbt.html
page: (_node-modules page)
    crates/gbt-web/build.sh

# Build the Python wheel in target/dist
wheel: _python-tools
    "{{ venv }}/bin/maturin" build --out "{{ target }}/dist"

# Build the page, the wheel, a release archive and a .deb in target/dist
dist: build page wheel
    crates/gbt-cli/dist.sh

_node-modules folder:
    @cmp -s {{ folder }}/package-lock.json {{ folder }}/node_modules/.installed || { echo "installing the npm packages of {{ folder }}" >&2; npm --prefix {{ folder }} ci && cp {{ folder }}/package-lock.json {{ folder }}/node_modules/.installed; }

_python-tools:
    @cmp -s {{ requirements }} "{{ venv }}/installed" || { echo "installing the Python tools into .tools, from PyPI" >&2; python3 -m venv "{{ venv }}" && "{{ venv }}/bin/pip" install --quiet -r {{ requirements }} && cp {{ requirements }} "{{ venv }}/installed"; }
