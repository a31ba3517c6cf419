/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The system's clock and the eight timers that count down, all in milliseconds. */
#ifndef TFTD_TIMERS_H
#define TFTD_TIMERS_H

#include <stdint.h>

#define TIMER_COUNT	8

/* Since tftd started. */
uint32_t timers_uptime_ms(void);
int timer_left_ms(int timer);
/* 0 stops it, with no event. */
void timer_set_ms(int timer, int ms);

#endif
