/* SPDX-License-Identifier: GPL-2.0-or-later */
/* For kernels that have it under its older name. */
#include <linux/string_helpers.h>
