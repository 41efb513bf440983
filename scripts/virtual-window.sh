# shellcheck shell=bash
# Starts the program for the first time on a display of its own, for xdotool to drive.
# Sourced from the top of the repository, after `packages.sh`.

# open_window WIDTHxHEIGHT: sets `program` to its process id. It ends when the script does.
open_window() {
    need_virtual_display
    install_missing
    scripts/run --version

    scratch=$(mktemp -d)
    # The window goes first, since it would panic at the loss of its display.
    trap '[ -z "${program:-}" ] || { kill "$program"; wait "$program" || true; }
        kill $(jobs -p) 2>/dev/null; wait; rm -r "$scratch"' EXIT
    mkfifo "$scratch/display"
    Xvfb -displayfd 3 -screen 0 "$1x24" -nolisten tcp 3>"$scratch/display" &
    local number
    read -r number <"$scratch/display"
    export DISPLAY=":$number" ANCHOR_ATLAS_HOME="$scratch"
    unset WAYLAND_DISPLAY

    scripts/run &
    program=$!
    xdotool search --sync --onlyvisible --name "Anchor Atlas" \
        windowmove 0 0 windowsize --sync "${1%x*}" "${1#*x}" windowfocus --sync
    xdotool sleep 3 key space key Home
}
