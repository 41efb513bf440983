# shellcheck shell=bash
# Finds the system packages that are missing, and installs them on Debian and Ubuntu.
# `scripts/run` and `scripts/test` source this from the top of the repository.

missing=()

is_linux() { [ "$(uname -s)" = Linux ]; }
has_program() { command -v "$1" >/dev/null; }
has_library() { PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null | grep -F "$1" >/dev/null; }
has_alsa_headers() { ! is_linux || pkg-config --exists alsa 2>/dev/null; }
has_browser() { [ -n "${CHROMIUM:-}" ] || has_program chromium; }
has_venv() { python3 -c "import ensurepip" 2>/dev/null; }
has_cjk_font() { [ -n "$(fc-list :charset="591c 3088 bc24" 2>/dev/null)" ]; }

has_adapter() {
    local drivers=(/usr/share/vulkan/icd.d/*.json /etc/vulkan/icd.d/*.json) driver
    for driver in "${drivers[@]}"; do
        [ -e "$driver" ] && return
    done
    return 1
}

# need PACKAGE TEST...: notes the package if the test fails.
need() {
    local package=$1
    shift
    "$@" || missing+=("$package")
}

need_build_packages() {
    is_linux || return 0
    need build-essential has_program cc
    need pkg-config has_program pkg-config
    need libasound2-dev has_alsa_headers
}

need_window_packages() {
    is_linux || return 0
    need libx11-xcb1 has_library libX11-xcb.so.1
    need libxcursor1 has_library libXcursor.so.1
    need libxi6 has_library libXi.so.6
    need libxrandr2 has_library libXrandr.so.2
    need libxkbcommon-x11-0 has_library libxkbcommon-x11.so.0
    need libvulkan1 has_library libvulkan.so.1
    need mesa-vulkan-drivers has_adapter
}

need_virtual_display() {
    need xvfb has_program Xvfb
    need xdotool has_program xdotool
}

# Fails if anything is still missing afterwards.
install_missing() {
    [ ${#missing[@]} -gt 0 ] || return 0
    if ! has_program apt-get; then
        echo "Missing, by their Debian names: ${missing[*]}. Install your system's equivalents." >&2
        return 1
    fi
    echo "Installing missing system packages: ${missing[*]}" >&2
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    # One unreachable source fails the update, though the packages may still be had.
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
    "${as_root[@]}" apt-get install -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

if ! has_program cargo; then
    PATH="$PATH:$HOME/.cargo/bin"
    has_program cargo || { echo "Rust is missing. Install it with rustup, then run this again." >&2; exit 2; }
fi
