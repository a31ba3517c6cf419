# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# shellcheck disable=SC2034 # the variables are for its callers
# The ports: Debian's own kernels for ARM.

ports=(debian-6.12-arm64 debian-6.1-arm64 debian-6.12-armmp)

# describe_port NAME: sets what follows from its name. Fails if there is no such port.
describe_port() {
	[[ " ${ports[*]} " == *" $1 "* ]] || return
	IFS=- read -r _ series kernel_flavour <<<"$1"
	case $kernel_flavour in
	arm64) architecture=arm64 triplet=aarch64-linux-gnu ;;
	armmp) architecture=armhf triplet=arm-linux-gnueabihf ;;
	esac
}
