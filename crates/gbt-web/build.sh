#!/bin/sh
# Builds target/dist/gbt.html. Run it through `./just page`.
#
# Rust's WebAssembly target comes from rustup. Where that cannot be had, Debian's rustc-web is unpacked into .tools,
# so that it does not shadow the machine's Rust, and builds the standard library for that target.
set -eu
wasm=wasm32-unknown-unknown
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
debian=$PWD/.tools/rustc-web

has_target() { [ -d "$(rustc --print target-libdir --target $wasm)" ]; }
# dependency PACKAGE PATTERN
dependency() { apt-cache depends "$1" | grep -o "$2" | head -n 1; }

unpack_debian_rust() {
    echo "./just: unpacking Debian's rustc-web into .tools, for WebAssembly" >&2
    apt-cache show rustc-web >/dev/null 2>&1 || $(test "$(id -u)" -eq 0 || echo sudo) apt-get update -qq >&2
    library=$(dependency libstd-rust-web-dev 'libstd-rust-web-[0-9.]\+')
    llvm=$(dependency "$library" 'libllvm[0-9]\+')
    rm -rf "$debian.new"
    mkdir -p "$debian.new"
    (
        cd "$debian.new"
        apt-get download -qq -o APT::Sandbox::User="$(id -un)" rustc-web rust-web-src libstd-rust-web-dev "$library" \
            "$llvm" "lld-${llvm#libllvm}" libz3-4 libedit2 libbsd0 libxml2 "$(dependency libxml2 'libicu[0-9]\+')" >&2
        for package in *.deb; do dpkg -x "$package" . && rm "$package"; done
    )
    mv "$debian.new" "$debian"
}

if ! has_target && [ ! -d "$debian" ]; then
    echo "./just: adding Rust's $wasm target" >&2
    timeout "${GBT_RUSTUP_SECONDS:-90}" rustup target add $wasm >&2 || unpack_debian_rust
fi

set -- build --locked --release --package gbt-web --target $wasm --target-dir "$target/web"
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C target-feature=+simd128"
if has_target; then
    cargo "$@"
else
    LD_LIBRARY_PATH=$debian/usr/lib:$debian/usr/lib/$(cc -dumpmachine) RUSTC=$debian/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(ls "$debian"/usr/lib/llvm-*/bin/wasm-ld) \
        cargo "$@" -Zbuild-std=std,panic_abort
fi
mkdir -p "$target/dist"
node crates/gbt-web/page/bundle.mjs "$target/web/$wasm/release/gbt_web.wasm" "$target/dist/gbt.html"
