# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Completes tftctl's commands from tftd's table, and then file names.

_tftctl() {
	local place=1 words=''

	[[ ${COMP_WORDS[1]} != --socket ]] || place=3
	if ((COMP_CWORD > place)); then
		case ${COMP_WORDS[place]}:${COMP_WORDS[COMP_CWORD - 1]} in
		panel:panel) words='compile decompile' ;;
		doctor:--user) words=$(compgen -u) ;;
		doctor:*) words='--user --help' ;;
		test-pattern:--seconds | test-pattern:--card | test-pattern:--touch) return 0 ;;
		test-pattern:*) words='--seconds --card --touch --help' ;;
		esac
	fi
	if [[ $words ]]; then
		mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
		return 0
	fi
	[[ ${COMP_WORDS[place]} != help ]] || ((COMP_CWORD == place)) || place=$((place + 1))
	((COMP_CWORD == place)) || return 0
	words="doctor test-pattern panel $("$1" commands 2>/dev/null)"
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}

complete -o default -F _tftctl tftctl
