#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-or-later
# A thermostat for an imaginary room. Temperatures are kept in hundredths of a
# degree. One tftctl reads and one writes, and only the clock starts processes.

TICK_S=2
OUTSIDE=1700
ECO_SETBACK=200

# These match thermostat.yaml.
room=1950 target=2150 band=50 mode=heat eco=0 fan=2 running=0

# Sets $hundredths from a number such as 21 or 21.5.
parse() {
	case $1 in
	*.*) hundredths=$((${1%.*} * 100 + ${1#*.} * 10)) ;;
	*) hundredths=$(($1 * 100)) ;;
	esac
}

set_degrees() {
	echo "set $1 $(($2 / 100)).$(($2 % 100 / 10))$(($2 % 10))"
}

nudge() {
	target=$((target + $1))
	target=$((target < 1000 ? 1000 : target > 3000 ? 3000 : target))
	set_degrees target $target
}

# It runs until the room reaches the goal, and rests until it has drifted by the band.
control() {
	case $mode in
	heat) way=1 doing=Heating ;;
	cool) way=-1 doing=Cooling ;;
	*) way=0 ;;
	esac
	shortfall=$((way * (target - room) - eco * ECO_SETBACK))
	running=$((shortfall > (running ? 0 : band)))
	[ $running = 1 ] || doing=Idle
	[ $way = 0 ] && doing=Off
	[ "$doing" = "${shown-}" ] || echo "set status $doing"
	shown=$doing
}

tick() {
	outside=$((way < 0 ? OUTSIDE + 1200 : OUTSIDE))
	room=$((room + running * way * (8 + 8 * fan) + (outside - room) / 100))
	set_degrees room $room
	set_degrees history $room
}

touched() {
	case $1:$2:$3 in
	target:change:*) parse "$3" && target=$hundredths ;;
	band:change:*) parse "$3" && band=$hundredths ;;
	warmer:click:*) nudge 50 ;;
	cooler:click:*) nudge -50 ;;
	heat:change:1 | cool:change:1 | standby:change:1) mode=$1 ;;
	eco:change:*) eco=$3 ;;
	fan:change:*) fan=$3 ;;
	brightness:change:*) echo "gfx_Contrast $3" ;;
	esac
}

tftctl load "$(dirname "$0")/thermostat.yaml" || exit
control >/dev/null
{
	# It ends at its first tick after the reader has gone.
	while sleep $TICK_S && echo tick; do :; done &
	tftctl events
	echo quit
} | while read -r type name action value; do
	case $type in
	widget) touched "$name" "$action" "$value" ;;
	tick) tick ;;
	quit) break ;;
	*) continue ;;
	esac
	control
done | tftctl - >/dev/null
