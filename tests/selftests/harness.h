/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kernel's test harness, with what every test on the simulated board uses. */
#ifndef SELFTESTS_HARNESS_H
#define SELFTESTS_HARNESS_H

#include <kselftest_harness.h>

#include <sys/mman.h>

#include "health.h"
#include "sim.h"
#include "util.h"

/* An emulated KASAN kernel on a busy machine needs more than the harness's 30 s. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 120

/* Under --virtual-time the clock leaps while the guest waits for one of the host's files. */
static void __attribute__((constructor)) load_everything_first(void)
{
	must(mlockall(MCL_CURRENT), "mlockall");
}

#define DISPLAY_DRIVER "/sys/bus/spi/drivers/tftkit-hx8357d/"

#define ASSERT_GLASS(picture) ASSERT_EQ(0, sim_wrong_pixels(picture))

#endif
