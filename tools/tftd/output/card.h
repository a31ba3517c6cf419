/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A DRM card, and the way from one of its planes to a display. */
#ifndef TFTD_CARD_H
#define TFTD_CARD_H

#include "words.h"

#include <xf86drm.h>
#include <xf86drmMode.h>

struct card {
	int fd;
	char *path, *driver;
	uint32_t connector, connector_type, crtc;
	drmModeModeInfo mode;
	/* The primary plane and its properties. Each is 0 if the driver lacks it. */
	uint32_t plane, fb_property, damage_property;
};

/* The node of a card with an SPI connector, or NULL. It opens none. */
char *card_find_panel(void);
/* Becomes master of the card at @path or, if that is NULL, of the likeliest one. */
bool card_open(struct card *card, const char *path, GError **error);
/* Call it once the mode is set: only then is it certain which plane serves the CRTC. */
void card_find_plane(struct card *card);
/* A card never comes back under the same descriptor. */
bool card_is_there(const struct card *card);
void card_close(struct card *card);

#endif
