/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTD_LISTENER_H
#define TFTD_LISTENER_H

#include <sys/types.h>

/* The group that may give commands: that of --group, or else tftd's own. */
gid_t listener_group(void);

#endif
