/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Between the serial module and the bytes of its link. */
#ifndef TFTD_LINK_H
#define TFTD_LINK_H

#include "serial.h"

/*
 * Speaks @protocol on @fd, which stays the caller's. When the host has gone and all that it
 * sent has been done, the link stops by itself and calls @ended.
 */
void link_start(int fd, const struct protocol *protocol, void (*ended)(void));
void link_stop(void);
/* Queues a frame, unless the link has stopped. */
void link_send(const void *bytes, size_t size);
/* @gap_ms is the silence that ends half a request, unless a few bytes take longer at @baud. */
void link_set_timing(int baud, int gap_ms);

#endif
