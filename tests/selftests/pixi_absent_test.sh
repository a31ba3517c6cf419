#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A PiXi whose FPGA is not loaded.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

test_pio_says_that_there_is_no_fpga() {
	ends_with 255 "no FPGA answers on /dev/spidev0.0" pio spi-get 0 3
	ends_with 255 "no FPGA answers" pio spi-set 0 0x38 0x030
	ends_with 255 "no FPGA answers" pio lcd-init
}

run_tests
