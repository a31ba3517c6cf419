/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Connections to the text socket. */
#ifndef TFTD_CLIENT_H
#define TFTD_CLIENT_H

/* Takes over the descriptor, which must not block. */
void client_adopt(int fd);
void clients_notify(const char *words, const char *json);
void clients_close(void);

#endif
