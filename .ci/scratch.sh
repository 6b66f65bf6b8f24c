# shellcheck shell=bash
# What .ci/bundle and .ci/install share: $root, a temporary $work with a space in its path, and
# these functions.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(mktemp -d "${TMPDIR:-/tmp}/synclab ci.XXXXXX")
trap 'rm -rf "$work"' EXIT
unset CARGO_TARGET_DIR
export CARGO_INCREMENTAL=0 NO_COLOR=1

step() { echo "== [${SECONDS}s] $*"; }

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# exits CODE COMMAND...
exits() {
    local status=0
    "${@:2}" || status=$?
    ((status == $1)) || fail "exit code $status, not $1: ${*:2}"
}

# The checkout's program, built as it usually is.
xtask() { (cd "$root" && env -u CARGO_INCREMENTAL cargo xtask "$@"); }

# Lends the course in folder $1 the checkout's builds of other people's crates. All of its own
# crates are left out, so that they are compiled from the files that it really has.
lend_dependencies() {
    local ours=() name
    for name in synclab xtask machine exercise; do
        ours+=(--exclude "${name}[-_]*" --exclude "lib${name}[-_]*")
    done
    xtask autograde --prepare spin-lock
    (cd "$root" && tar -c --format=posix "${ours[@]}" target/{debug,engine}/{.fingerprint,build,deps}) |
        tar -x -C "$1"
}
