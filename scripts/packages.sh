# shellcheck shell=bash
# Shared by the other scripts: makes sure of Rust and of system packages.

BUILD_PACKAGES=(build-essential pkg-config libasound2-dev libudev-dev libwayland-dev libxkbcommon-dev)
WINDOW_PACKAGES=(libvulkan1 mesa-vulkan-drivers libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2)
TEST_PACKAGES=(xvfb xdotool imagemagick)

# Everything here talks on stderr, since stdout may be carrying JSON.
need_packages() {
    [[ $(uname) == Linux ]] || return 0
    if ! command -v apt-get >/dev/null; then
        pkg-config --exists alsa libudev wayland-client xkbcommon 2>/dev/null && return 0
        echo "Please install your system's equivalents of these Debian packages: $*" >&2
        exit 2
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null) == *"ok installed"* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 || true
    if ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >&2 </dev/null; then
        echo "Could not install these packages; please install them yourself: ${missing[*]}" >&2
        exit 2
    fi
}

need_rust() {
    command -v cargo >/dev/null || PATH=$PATH:$HOME/.cargo/bin
    command -v cargo >/dev/null && return 0
    echo "Please install Rust 1.95 or newer, for example from https://rustup.rs" >&2
    exit 2
}

# cargo_for TARGET ARGUMENTS... Where rustup cannot add the target, Debian's compiler builds its standard library.
cargo_for() {
    local target=$1
    shift
    if [[ -d $(rustc --print target-libdir --target "$target") ]] || rustup target add "$target" >/dev/null 2>&1; then
        cargo "$@" --target "$target"
        return
    fi
    need_packages rustc-web cargo-web rust-web-src lld-22
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=/usr/lib/llvm-22/bin/wasm-ld \
        /usr/bin/cargo "$@" -Zbuild-std=std,panic_abort --target "$target"
}
