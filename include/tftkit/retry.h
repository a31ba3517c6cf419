/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Riding out a passing bus error, where the caller has no later chance. */
#ifndef TFTKIT_RETRY_H
#define TFTKIT_RETRY_H

#include <linux/delay.h>
#include <linux/ktime.h>

#define TFTKIT_RETRY_MS		1000
/* However long they take: one time-out of the bus may use up all of that. */
#define TFTKIT_MIN_RETRIES	3

static inline bool tftkit_back_off(unsigned int retries, ktime_t start)
{
	if (retries >= TFTKIT_MIN_RETRIES && ktime_ms_delta(ktime_get(), start) >= TFTKIT_RETRY_MS)
		return false;

	fsleep(USEC_PER_MSEC << retries);
	return true;
}

/**
 * tftkit_retry - Repeat a call that fails, for a second or two, with pauses that double
 * @call: An expression that is negative on failure, and does no harm if half done
 *
 * Return: its last value.
 */
#define tftkit_retry(call) ({							\
	ktime_t __start = ktime_get();						\
	unsigned int __retries = 0;						\
	int __result;								\
										\
	do {									\
		__result = (call);						\
	} while (__result < 0 && tftkit_back_off(__retries++, __start));	\
	__result;								\
})

#endif
