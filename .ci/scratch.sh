# shellcheck shell=bash
# What the scripts that work outside the checkout share: $root, a temporary $work with a space in
# its path, and these functions.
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

# Lends the course in folder $1 the checkout's builds, from the profiles' folders that follow. Only
# a file that equals the checkout's gets its time, so cargo builds again whatever another is part of.
lend_builds() {
    local tests=() folders=() name
    for name in cli synclab exercise machine; do
        tests+=(--exclude "deps/${name}[-_]*")
    done
    for name in "${@:2}"; do
        folders+=("target/$name"/{.fingerprint,build,deps})
    done
    xtask autograde --prepare spin-lock
    (cd "$root" && cargo build --quiet --profile engine --package xtask --no-default-features)
    while IFS= read -r -d '' name; do
        if [[ -d $root/$name ]] || cmp -s "$root/$name" "$1/$name"; then
            touch -r "$root/$name" "$1/$name"
        fi
    done < <(cd "$1" && find grader exercises xtask templates -print0)
    (cd "$root" && tar -c --format=posix "${tests[@]}" "${folders[@]}") | tar -x -C "$1"
}
