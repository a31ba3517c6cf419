# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Finds the panel, runs programs on it and looks at the glass. For the guest.
here=$(dirname "${BASH_SOURCE[0]}")
# shellcheck source=tests/selftests/ktap.sh
. "$here/../selftests/ktap.sh"

PATH=$(realpath "$here/../../build/programs"):$PATH

# Generous: under emulation, Mesa takes long to load and to compile a shader.
patience_s=${PATIENCE_S:-120}
# A resistive reading jitters.
touch_slack=2

expected=/tmp/expected.ppm
glass=/tmp/glass.ppm
output=/tmp/output
started=()

# Sets card, fb, width and height. The panel need not be the first of either kind.
find_panel() {
	local nodes=(/sys/bus/spi/devices/spi0.0/{drm/card,graphics/fb}*)

	card=/dev/dri/${nodes[0]##*/} fb=/dev/${nodes[1]##*/}
	IFS=, read -r width height <"${nodes[1]}/virtual_size"
	export card fb
}

# start COMMAND...: runs it until the test ends, and adds what it prints to $output.
start() {
	command -v "$1" >/dev/null || { echo "$1 is not installed"; return 1; }
	((${#started[@]})) || : >"$output"
	trap stop EXIT
	"$@" <&0 >>"$output" 2>&1 &
	started=($! "${started[@]}")
}

# Ends them, newest first. One that was killed would leave the console in graphics mode.
stop() {
	local status=$? pid

	for pid in "${started[@]}"; do
		kill "$pid" 2>/dev/null || true
		timeout 20 tail --pid="$pid" -s 0.1 -f /dev/null || kill -KILL "$pid"
		wait "$pid" || true
	done
	started=()
	tftsim release
	((!status)) || tail -n 30 "$output" >&2
}

all_running() {
	local pid

	for pid in "${started[@]}"; do
		[[ -d /proc/$pid ]] || { echo "a program has ended"; return 1; }
	done
}

# eventually COMMAND...: repeats it until it succeeds, or a started program has ended.
eventually() {
	local deadline=$((SECONDS + patience_s))

	until "$@" >/tmp/attempt 2>&1; do
		if ! all_running || ((SECONDS > deadline)); then
			"$@" && return
			echo "gave up on: $*"
			return 1
		fi >&2
		sleep 0.2
	done
}

# printed PATTERN: leaves the match in BASH_REMATCH.
printed() {
	[[ $(<"$output") =~ $1 ]]
}

# expect_colour RRGGBB: begins the expected picture.
expect_colour() {
	ppm new "$expected" "$width" "$height"
	expect_box "$1" 0 0 "$width" "$height"
}

# expect_box RRGGBB X Y WIDTH HEIGHT
expect_box() {
	ppm fill "$expected" "$@"
}

# expect_noise SEED FILE.png: any misplaced pixel shows in noise. Saves it for a program to show.
expect_noise() {
	expect_colour 000000
	ppm noise "$expected" "$1"
	ppm png "$expected" "$2"
}

glass_is_expected() {
	local wrong

	tftsim shot "$glass" && wrong=$(ppm diff "$glass" "$expected") || return
	is "$wrong wrong pixels" "0 wrong pixels"
}

# glass_has RRGGBB X Y WIDTH HEIGHT: that colour fills the box, and is nowhere else.
glass_has() {
	tftsim shot "$glass" && is "$(ppm find "$glass" "$1")" "$(($4 * $5)) ${*:2}"
}

# near X Y EXPECTED_X EXPECTED_Y
near() {
	local dx=$(($1 - $3)) dy=$(($2 - $4))

	((${dx#-} <= touch_slack && ${dy#-} <= touch_slack)) ||
		{ echo "got $1,$2, expected $3,$4"; return 1; }
}

# touch_is_printed X Y PATTERN: the pattern's two groups are where a program says it was touched.
touch_is_printed() {
	tftsim touch "$1" "$2"
	eventually printed "$3"
	near "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}" "$1" "$2"
	tftsim release
}

# Clears the console and starts a shell there, with the prompt "$ ".
start_shell() {
	printf '\033c' >/dev/tty1
	start env PS1='$ ' setsid sh -c 'exec bash --norc <>/dev/tty1 >&0 2>&0'
	eventually grep -q '^\$ ' /dev/vcs1
	# An interactive shell ignores the signal that stop() sends.
	keys $'trap exit TERM; printf "\\033c"; : >/tmp/shell-ready\n'
	eventually rm /tmp/shell-ready
}

# start_xorg DRIVER OPTION DEVICE: the root window's colour is exact at depth 16 as well.
start_xorg() {
	cat >/tmp/xorg.conf <<-END
		Section "ServerFlags"
		  Option "AutoAddGPU" "off"
		EndSection
		Section "Device"
		  Identifier "panel"
		  Driver "$1"
		  Option "$2" "$3"
		EndSection
	END
	export DISPLAY=:7
	start Xorg "$DISPLAY" vt2 -config /tmp/xorg.conf -logfile /tmp/xorg.log -nocursor -noreset \
		-nolisten tcp -s 0 -extension GLX
	eventually xsetroot -solid '#2161a5'
}

# start_mpv ARGUMENT...
start_mpv() {
	start mpv --no-config --load-scripts=no --osc=no --ytdl=no --osd-level=0 --no-audio --quiet \
		--vo=drm --drm-device="$card" --keep-open=yes "$@"
}

find_panel
