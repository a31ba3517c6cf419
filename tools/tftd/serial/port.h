/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A UART, or a pty that stands in for one. */
#ifndef TFTD_PORT_H
#define TFTD_PORT_H

#include "words.h"

/* uart.c. Descriptors do not block, and are raw: 8 data bits, no parity, no flow control. */
int uart_open(const char *path, int baud, GError **error);
/* Leaves the rate as it was if the UART cannot come near enough. */
bool uart_set_baud(int fd, int baud, GError **error);

/* pty.c */
struct pty {
	int master;
	int opened;		/* readable once a host has opened it */
	char *device, *link;
};

/* @pty is zeroed, or has been closed. */
bool pty_open(struct pty *pty, const char *link, GError **error);
void pty_close(struct pty *pty);
/* Whether a host has it open, or has left bytes in it. This also clears @opened. */
bool pty_in_use(const struct pty *pty);
/* Readies it for the next host, which must not read the last one's replies. It may be remade. */
bool pty_reset(struct pty *pty, GError **error);

#endif
