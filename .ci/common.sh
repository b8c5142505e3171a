# Sourced by each check: the checkout's root, a scratch folder that goes away at the end, and a few helpers.
# shellcheck shell=bash
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The reference suites and the script that scores them are optional, and lie beside the checkout.
shared=$(dirname "$root")/shared
export MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1}

step() {
    printf '\n== %s (%d s)\n' "$1" "$SECONDS"
}

fail() {
    echo "FAILED: $1" >&2
    exit 1
}
