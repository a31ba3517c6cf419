# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Completes the options of tftd and pixi-pio, and pixi-pio's commands, from their --help.

_tftkit_help() {
	local words

	words=$("$1" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]+|^ +(lcd|spi|adc)-[a-z]+')
	[[ $2 == -* ]] || words=$(grep -v -- -- <<<"$words")
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2" | sort -u)
}

complete -o default -F _tftkit_help tftd pixi-pio
