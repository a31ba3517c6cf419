/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Where tftd listens. */
#ifndef TFTKIT_ADDRESS_H
#define TFTKIT_ADDRESS_H

#include <sys/socket.h>
#include <sys/un.h>

#include "words.h"

#define SYSTEM_SOCKET	"/run/tftd.sock"
/* The systemd unit runs without root, and so in a directory of its own. */
#define SERVICE_DIRECTORY "/run/tftd"
#define SERVICE_SOCKET	SERVICE_DIRECTORY "/tftd.sock"

/* $TFTD_SOCKET, or else the system's for root and one in the runtime directory for others. */
char *address_default(void);
/* The same, but the system's or the service's if the user has no tftd of their own. */
char *address_for_client(void);
/* What to do about that errno of address_connect(). */
const char *address_advice(int cause);
bool address_fill(struct sockaddr_un *address, const char *path, GError **error);
/* Returns a descriptor, or -1 with errno set. */
int address_connect(const struct sockaddr_un *address);

#endif
