# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Completes tftctl's commands from tftd's table, and then file names.

_tftctl() {
	local place=1

	[[ ${COMP_WORDS[1]} != --socket ]] || place=3
	if [[ ${COMP_WORDS[place]} == panel ]] && ((COMP_CWORD == place + 1)); then
		mapfile -t COMPREPLY < <(compgen -W 'compile decompile' -- "$2")
		return 0
	fi
	[[ ${COMP_WORDS[place]} != help ]] || ((COMP_CWORD == place)) || place=$((place + 1))
	((COMP_CWORD == place)) || return 0
	mapfile -t COMPREPLY < <(compgen -W "panel $("$1" commands 2>/dev/null)" -- "$2")
}

complete -o default -F _tftctl tftctl
