# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Completes tftctl's commands from tftd's table, and then file names.

_tftctl() {
	local place=1

	[[ ${COMP_WORDS[1]} != --socket ]] || place=3
	[[ ${COMP_WORDS[place]} != help ]] || ((COMP_CWORD == place)) || place=$((place + 1))
	((COMP_CWORD == place)) || return 0
	mapfile -t COMPREPLY < <(compgen -W "$("$1" commands 2>/dev/null)" -- "$2")
}

complete -o default -F _tftctl tftctl
