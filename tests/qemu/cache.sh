# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Directories of the cache, which several checkouts may want at the same moment.
# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"

# once DIR FUNCTION: FUNCTION makes DIR, unless it has before.
once() {
	[[ -e $1/.complete ]] && return
	mkdir -p "$cache"
	(
		flock -n 9 || { say "waiting for another build of $1"; flock 9; }
		[[ -e $1/.complete ]] || "$2"
		touch "$1/.complete"
	) 9>"$1.lock"
}
