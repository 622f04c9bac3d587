#!/usr/bin/env bash
# Formatting, lints, docs and tests of the Bevy plug-in. They need no window and no system library.
set -euo pipefail
cd "$(dirname "$0")/.."

# Bevy takes minutes to build, so its build folder outlives the checkout.
export CARGO_TARGET_DIR="${XDG_CACHE_HOME:-$HOME/.cache}/lsys/bevy-target"

cargo fmt --check
cargo clippy --all-targets -- -D warnings
cargo check --lib
RUSTDOCFLAGS="-D warnings" cargo doc --no-deps
cargo test
