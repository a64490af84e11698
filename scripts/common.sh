# shellcheck shell=sh
# What the other scripts share: installing packages, and building.

root=$(cd "$(dirname "$0")/.." && pwd)

BUILD_PACKAGES="gcc libc6-dev make cmake pkg-config libcjson-dev zlib1g-dev libdeflate-dev libzip-dev
    libinih-dev libpng-dev libcgif-dev libsdl2-dev libsdl2-ttf-dev libfontconfig-dev
    fonts-lato fonts-dejavu-core libsimavr-dev libelf-dev libdw-dev"
# Faster inflating, where the distribution has it for this processor.
OPTIONAL_PACKAGES="libisal-dev"

is_installed() {
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "There is no sudo. Install those packages as root, and run this again." >&2
        exit 1
    fi
}

# need PACKAGE...: installs what is missing of these and of what the build takes.
need() {
    # shellcheck disable=SC2086
    set -- $BUILD_PACKAGES "$@"
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. If the build fails, install your system's match of:"
        echo "    $*"
        return
    fi
    missing=
    for package; do
        is_installed "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing with apt-get:$missing (and $OPTIONAL_PACKAGES, if there is one)"
    as_root apt-get update -qq || echo "The package lists may be out of date." >&2
    for package in $OPTIONAL_PACKAGES; do
        apt-cache show "$package" >/dev/null 2>&1 && missing="$missing $package"
    done
    # shellcheck disable=SC2086
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=120 install -qq -y --no-install-recommends $missing >/dev/null
}

# build FOLDER [CMAKE OPTION]...
build() {
    folder=$1
    shift
    echo "Building in $folder"
    cmake -S "$root" -B "$folder" --log-level=NOTICE -DCMAKE_RULE_MESSAGES=OFF \
        -DCMAKE_TARGET_MESSAGES=OFF "$@"
    cmake --build "$folder" --parallel "$(nproc)"
}
