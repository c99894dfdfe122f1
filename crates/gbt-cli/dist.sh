#!/bin/sh
# Packs the release build, with the page, as an archive and as a .deb, in target/dist. Run it through `./just dist`.
set -eu
umask 022
target=$(realpath "${CARGO_TARGET_DIR:-target}")
gbt=$target/release/gbt
version=$("$gbt" --version | cut -d ' ' -f 2)
name=gbt-$version-$(rustc -vV | sed -n 's/^host: //p')
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p "$target/dist"

# manual FOLDER
manual() {
    mkdir -p "$1"
    cp -R README.md LICENSE-MIT LICENSE-APACHE docs models "$target/dist/gbt.html" "$1"
    "$gbt" schema >"$1/gbt.schema.json"
    # The manual links to these, and the catalogue's licences go with the program.
    cp -R --parents crates/gbt-model/catalogue/README.md crates/gbt-model/catalogue/licences crates/gbt-python/examples/*.py "$1"
}

# completions SHELL FILE
completions() {
    mkdir -p "$(dirname "$2")"
    "$gbt" completions "$1" >"$2"
}

manual "$stage/$name"
cp "$gbt" "$stage/$name"
for shell in bash zsh fish; do completions $shell "$stage/$name/completions/gbt.$shell"; done
tar -C "$stage" -czf "$target/dist/$name.tar.gz" "$name"

deb=$stage/deb
install -D "$gbt" "$deb/usr/bin/gbt"
manual "$deb/usr/share/doc/gbt"
cp LICENSE-MIT "$deb/usr/share/doc/gbt/copyright"
completions bash "$deb/usr/share/bash-completion/completions/gbt"
completions zsh "$deb/usr/share/zsh/vendor-completions/_gbt"
completions fish "$deb/usr/share/fish/vendor_completions.d/gbt.fish"

# dpkg-shlibdeps reads the libraries off the program, and insists on a debian/control beside it.
mkdir -p "$stage/debian" "$deb/DEBIAN"
touch "$stage/debian/control"
libraries=$(cd "$stage" && dpkg-shlibdeps -O "$deb/usr/bin/gbt")
cat >"$deb/DEBIAN/control" <<CONTROL
Package: gbt
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: The gbt developers
Section: science
Priority: optional
Depends: ${libraries#shlibs:Depends=}
Suggests: calculix-ccx
Description: buckling of thin-walled members by Generalized Beam Theory
 Finds the buckling loads, frequencies and stresses of prismatic and tapered
 members, and the deformation modes that make them up.
CONTROL
dpkg-deb --root-owner-group --build "$deb" "$target/dist" >/dev/null
ls -1 "$target/dist"
