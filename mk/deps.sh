#!/bin/sh
# Installs GMP with the system's package manager, unless a program already builds against it.
# Usage: deps.sh 'COMPILER AND FLAGS' BUILD_FOLDER
set -eu
compile=$1
probe=$2/gmp-probe
mkdir -p "$2"

has_gmp() {
    printf '#include <gmp.h>\nint main(void) { return !*gmp_version; }\n' >"$probe.c"
    $compile "$probe.c" -lgmp -o "$probe" 2>"$probe.log"
}

has() {
    command -v "$1" >/dev/null 2>&1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; elif has sudo; then sudo "$@"; else doas "$@"; fi
}

has_gmp && exit 0
if has apt-get; then
    as_root apt-get update
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y libgmp-dev
elif has dnf; then as_root dnf install -y gmp-devel
elif has yum; then as_root yum install -y gmp-devel
elif has zypper; then as_root zypper --non-interactive install gmp-devel
elif has pacman; then as_root pacman -S --noconfirm --needed gmp
elif has apk; then as_root apk add gmp-dev
elif has brew; then brew install gmp
elif has pkg; then as_root pkg install -y gmp
fi
has_gmp && exit 0
cat "$probe.log" >&2
echo "Cannot build against GMP. Install it, or name its folders in CPPFLAGS and LDFLAGS." >&2
exit 1
