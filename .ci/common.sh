# Sourced by each check: the checkout's root, a scratch folder that goes away at the end, and three functions.
# shellcheck shell=bash
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The reference suites are optional. The script that scores them lies beside their folder.
reference=${CURVET_REFERENCE:-$(dirname "$root")/shared/reference}

step() {
    printf '\n== %s (%d s)\n' "$1" "$SECONDS"
}

# Debian's python3-scipy serves /usr/bin/python3, which need not be the first python3 on the PATH.
python_with_scipy() {
    local python
    for python in /usr/bin/python3 python3; do
        if "$python" -c 'import scipy.optimize' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    return 1
}

fail() {
    echo "FAILED: $1" >&2
    exit 1
}
