set positional-arguments

gbt := "cargo run --quiet --locked --release --manifest-path " + quote(justfile_directory() / "Cargo.toml") + " --bin gbt --"
web := "crates/gbt-report/web"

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

# Run every test: with ARPACK, without it, and in a browser
test: _node-modules
    PYTHONPATH="$PWD/.tools/python" cargo test --locked --workspace --no-default-features -- --include-ignored
    PYTHONPATH="$PWD/.tools/python" cargo test --locked --workspace -- --include-ignored
    GBT="$(realpath "${CARGO_TARGET_DIR:-target}")/debug/gbt" npm --prefix {{ web }} test

# Check the format, and run the linters and the type checker
lint: _node-modules
    cargo fmt --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    cargo clippy --locked --workspace --all-targets --no-default-features -- -D warnings
    npm --prefix {{ web }} run lint
    shellcheck just .ci/run crates/gbt-cli/dist.sh

# Run the reference cases, and write docs/validation.md
validate:
    {{ gbt }} validate validation --markdown docs/validation.md --notes validation/notes.md

# Time the program beside CalculiX and cufsm-rs, at scale, and in its kernels; then test the error estimate
bench:
    cargo bench --locked --package gbt-cli --bench peers --bench scaling --no-run
    $(command -v taskset && echo --cpu-list 0) cargo bench --locked --package gbt-cli --bench peers
    cargo bench --locked --package gbt-cli --bench scaling
    cargo bench --locked --package gbt-eigen --package gbt --bench factor --bench analyses --bench accuracy

# Fuzz a reader or the checker: json, mat or checker; needs `cargo install cargo-fuzz`
fuzz target seconds="60":
    mkdir -p crates/gbt-model/.fuzz/corpus/"$1"
    cd crates/gbt-model && cargo fuzz run --fuzz-dir .fuzz --sanitizer none "$1" .fuzz/corpus/"$1" ../../models tests/files -- -max_total_time="$2" -timeout=5

# Build a release archive and a .deb in target/dist
dist: build
    crates/gbt-cli/dist.sh

_node-modules:
    @test -d {{ web }}/node_modules || { echo "installing the browser test's npm packages" >&2; npm --prefix {{ web }} ci; }
