#!/bin/sh
# Installs what a recipe needs and this machine lacks, says so, and hands over to the justfile.
set -eu
root=$(cd "$(dirname "$0")" && pwd)
tools=$root/.tools
PATH=$PATH:$tools/bin:$HOME/.cargo/bin
export PATH

say() { echo "./just: $*" >&2; }
has() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi; }

# need PACKAGE COMMAND...: the Debian package is wanted unless the command succeeds.
packages=
need() {
    package=$1
    shift
    "$@" >/dev/null 2>&1 || packages="$packages $package"
}

if ! has cargo; then
    say "Rust is missing; install it from https://rustup.rs"
    exit 1
fi

need build-essential has cc
need pkg-config has pkg-config
need libarpack2-dev pkg-config --exists arpack
has just || need python3-pip python3 -m pip --version
case ${1:-} in
test | lint | dist | page)
    need nodejs has node
    need npm has npm
    ;;
esac
case ${1:-} in
test | lint | dist | wheel) need python3-venv python3 -c 'import ensurepip' ;;
esac
case ${1:-} in
test)
    need calculix-ccx has "${GBT_CCX:-ccx}"
    has chromium-browser || has google-chrome || need chromium has "${CHROMIUM:-chromium}"
    ;;
lint) need shellcheck has shellcheck ;;
bench | compare | evidence) need calculix-ccx has "${GBT_CCX:-ccx}" ;;
dist) need dpkg-dev has dpkg-shlibdeps ;;
esac
case ${1:-} in
bench) need valgrind has valgrind ;;
esac

if [ -n "$packages" ]; then
    if ! has apt-get; then
        say "install the equivalent of these Debian packages, as docs/install.md shows:$packages"
        exit 1
    fi
    say "installing with apt-get:$packages"
    as_root apt-get update -qq >&2 || say "the package lists could not all be updated; trying those at hand"
    # shellcheck disable=SC2086 # one word for each package
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages >&2
fi

if ! has just; then
    say "installing just into .tools, from PyPI (rust-just)"
    if ! python3 -m pip install --quiet --upgrade --target "$tools" rust-just >&2 || ! has just; then
        say "that failed; building just with cargo"
        cargo install --locked --root "$tools" just >&2
    fi
fi



exec just --justfile "$root/justfile" "$@"
