/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What other users of the bus find while the display is flat out. Needs --virtual-time. */
#ifndef TESTS_NEIGHBOUR_H
#define TESTS_NEIGHBOUR_H

#include <sys/types.h>

#include "workloads.h"

/* Plays the reel in a child process until video_stop(). */
pid_t video_start(const struct reel *reel, const struct kms *kms);
void video_stop(pid_t player);

/* The longest of @count short transfers on the bus-neighbour overlay's device. */
int64_t neighbour_longest_us(int count);

#endif
