#!/usr/bin/env bash
# Checks that the last commit can be depended on and installed. Takes about twenty minutes.
#
#   scripts/check-install.sh [features] [portable] [git] [packages] [command] [bevy]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$work/target}
git clone --quiet "$root" "$work/lsys"
cd "$work/lsys"

first_program() {
    awk '/^```rust/ { inside = 1; next } inside && /^```/ { exit } inside' "$1"
}

# Makes a crate that runs the README's grammar, with the manifest lines on standard input.
main_job() {
    cargo new --quiet --vcs none "$work/$1"
    cat >>"$work/$1/Cargo.toml"
    cp Cargo.lock "$work/$1"
    first_program README.md >"$work/$1/src/main.rs"
    (cd "$work/$1" && cargo run --quiet && test -s tree.png)
}

# Each crate builds without warnings with no feature, and with each one alone.
check_features() {
    for manifest in Cargo.toml lsys-*/Cargo.toml; do
        for feature in "" $(sed -n '/^\[features\]/,/^$/s/ = .*//p' "$manifest"); do
            cargo clippy --quiet --manifest-path "$manifest" --no-default-features --features "$feature" -- -D warnings
        done
    done
    if cargo tree --quiet --no-default-features --edges normal | grep -E 'nalgebra|png|rayon'; then
        return 1
    fi
}

# Without `parallel`, these crates use no OS randomness, clock, threads or files. What
# `parallel` adds is in `threads.rs`.
check_portable() {
    for crate in lsys-core lsys-geometry lsys-turtle lsys-plants lsys-ifs lsys-dla; do
        if cargo tree --quiet --package $crate --edges normal,no-proc-macro | grep -E 'getrandom|rayon|libc' ||
            grep -rnE '\b(Instant|SystemTime|RandomState|thread::|fs::)|collections::.*Hash(Map|Set)' \
                --exclude=threads.rs $crate/src; then
            return 1
        fi
        if [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ]; then
            cargo check --quiet --package $crate --target wasm32-unknown-unknown
        else
            echo "$crate: not built for WebAssembly, since that target is not installed"
        fi
    done
}

check_git() {
    main_job from-git <<<"lsys-rs = { git = \"file://$work/lsys\" }"

    # The macro also works under another name.
    cargo new --quiet --vcs none "$work/renamed"
    echo "flora = { package = \"lsys-rs\", git = \"file://$work/lsys\", default-features = false }" >>"$work/renamed/Cargo.toml"
    echo 'use flora::prelude::*;
        lsystem! { grammar Twice { axiom F; F -> FF; } }
        fn main() { assert_eq!(Twice::default().derive(3).unwrap().len(), 8); }' >"$work/renamed/src/main.rs"
    (cd "$work/renamed" && cargo run --quiet)
}

check_packages() {
    cargo package --quiet --workspace --exclude lsys-benches --exclude lsys-tests --no-verify --target-dir "$work/packed"
    mkdir "$work/unpacked"
    {
        echo 'lsys-rs = "*"'
        echo '[patch.crates-io]'
        for package in "$work"/packed/package/*.crate; do
            tar -xzf "$package" -C "$work/unpacked"
            folder=$(basename "$package" .crate)
            [[ $folder = lsys-cli-* ]] || echo "${folder%-*} = { path = \"$work/unpacked/$folder\" }"
        done
    } >"$work/lines"
    main_job from-packages <"$work/lines"
}

check_command() {
    cargo install --quiet --locked --path lsys-cli --root "$work/installed"
    word=$(printf 'axiom: F\nF -> F[+F]\n' | "$work/installed/bin/lsys" derive - -n 2)
    [ "$word" = 'F[+F][+F[+F]]' ]
}

# The manual's first program for Bevy compiles against the plug-in from a git URL.
check_bevy() {
    cargo new --quiet --vcs none "$work/game"
    {
        echo 'bevy = { version = "0.19", default-features = false }'
        echo "lsys-bevy = { git = \"file://$work/lsys\" }"
    } >>"$work/game/Cargo.toml"
    cp lsys-bevy/Cargo.lock "$work/game"
    first_program docs/bevy.md >"$work/game/src/main.rs"
    (cd "$work/game" && cargo check --quiet)
}

[ $# -gt 0 ] || set -- features portable git packages command bevy
for check in "$@"; do
    "check_$check"
    echo "$check: ok"
done
