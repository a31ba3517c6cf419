/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef UNIT_LINUX_MINMAX_H
#define UNIT_LINUX_MINMAX_H

#include <sys/param.h>

#define min(a, b)		MIN(a, b)
#define max(a, b)		MAX(a, b)
#define min_t(type, a, b)	MIN((type)(a), (type)(b))
#define max_t(type, a, b)	MAX((type)(a), (type)(b))
#define swap(a, b)		do { typeof(a) was = (a); (a) = (b); (b) = was; } while (0)

#endif
