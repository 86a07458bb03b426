# Shared by the scripts of this folder.
export MAKEFLAGS="-s -j$(nproc)"

step() {
    echo "== $1 (at $SECONDS s)"
}

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_packages() {
    dpkg -s "$@" >/dev/null 2>&1 && dpkg -s libgmp-dev >/dev/null 2>&1 && return
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends libgmp-dev "$@" >/dev/null
}
