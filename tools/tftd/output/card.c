// SPDX-License-Identifier: GPL-2.0-or-later
#include "card.h"
#include "canvas.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const drmModeModeInfo *choose_mode(const drmModeConnector *connector)
{
	const drmModeModeInfo *chosen = NULL;

	for (int i = 0; i < connector->count_modes; i++) {
		const drmModeModeInfo *mode = &connector->modes[i];

		if (mode->hdisplay > CANVAS_MAX_SIDE || mode->vdisplay > CANVAS_MAX_SIDE)
			continue;
		if (mode->type & DRM_MODE_TYPE_PREFERRED)
			return mode;
		if (!chosen)
			chosen = mode;
	}
	return chosen;
}

/* The CRTC that drives it now is best, because taking another would darken its display. */
static uint32_t choose_crtc(int fd, const drmModeRes *resources, const drmModeConnector *connector)
{
	drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoder_id);
	uint32_t current = encoder ? encoder->crtc_id : 0;
	int first = ffs((int)drmModeConnectorGetPossibleCrtcs(fd, connector));

	drmModeFreeEncoder(encoder);
	if (current)
		return current;
	return first && first <= resources->count_crtcs ? resources->crtcs[first - 1] : 0;
}

static bool is_panel(const struct card *card)
{
	return card->connector_type == DRM_MODE_CONNECTOR_SPI;
}

static void offer_connector(struct card *card, const drmModeRes *resources,
			    const drmModeConnector *connector)
{
	const drmModeModeInfo *mode = choose_mode(connector);
	uint32_t crtc = choose_crtc(card->fd, resources, connector);

	if (connector->connection == DRM_MODE_DISCONNECTED || !mode || !crtc ||
	    connector->connector_type == DRM_MODE_CONNECTOR_WRITEBACK)
		return;
	if (card->connector && connector->connector_type != DRM_MODE_CONNECTOR_SPI)
		return;

	card->connector = connector->connector_id;
	card->connector_type = connector->connector_type;
	card->crtc = crtc;
	card->mode = *mode;
}

static bool find_display(struct card *card, GError **error)
{
	drmModeRes *resources = drmModeGetResources(card->fd);

	if (!resources)
		return fail(error, "%s is not a DRM card that can drive a display", card->path);

	for (int i = 0; i < resources->count_connectors && !is_panel(card); i++) {
		drmModeConnector *connector;

		connector = drmModeGetConnector(card->fd, resources->connectors[i]);
		if (connector)
			offer_connector(card, resources, connector);
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(resources);
	return card->connector || fail(error, "no display is connected to %s", card->path);
}

static bool probe(struct card *card, const char *path, GError **error)
{
	*card = (struct card){ .fd = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK | O_NOCTTY) };
	if (card->fd < 0)
		return fail(error, "cannot open %s: %s%s", path, g_strerror(errno),
			    errno == EACCES ? "; join the group that owns it, usually video" : "");

	card->path = g_strdup(path);
	if (find_display(card, error))
		return true;
	card_close(card);
	return false;
}

/* Returns the path of the likeliest card, or NULL. */
static char *search(GError **error)
{
	g_autoptr(GString) reasons = g_string_new(NULL);
	glob_t paths = { };
	bool panel = false;
	char *best = NULL;

	if (glob(DRM_DIR_NAME "/card*", 0, NULL, &paths))
		g_string_append(reasons, "there is no card in " DRM_DIR_NAME "; ");

	for (size_t i = 0; i < paths.gl_pathc && !panel; i++) {
		g_autoptr(GError) reason = NULL;
		struct card card;

		if (!probe(&card, paths.gl_pathv[i], &reason)) {
			g_string_append_printf(reasons, "%s; ", reason->message);
			continue;
		}
		panel = is_panel(&card);
		if (!best || panel) {
			g_free(best);
			best = g_strdup(paths.gl_pathv[i]);
		}
		card_close(&card);
	}
	globfree(&paths);
	if (!best)
		fail(error, "%sto run without a display, use --headless 480x320", reasons->str);
	return best;
}

char *card_find_panel(void)
{
	glob_t connectors = { };
	char *node = NULL;

	if (!glob("/sys/class/drm/card*-SPI-*", 0, NULL, &connectors)) {
		const char *name = strrchr(connectors.gl_pathv[0], '/') + 1;

		node = g_strdup_printf(DRM_DIR_NAME "/%.*s", (int)strcspn(name, "-"), name);
	}
	globfree(&connectors);
	return node;
}

/* Returns the property's id, or 0. */
static uint32_t plane_property(int fd, uint32_t plane, const char *name, uint64_t *value)
{
	drmModeObjectProperties *list;
	uint32_t id = 0;

	list = drmModeObjectGetProperties(fd, plane, DRM_MODE_OBJECT_PLANE);
	for (uint32_t i = 0; list && i < list->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, list->props[i]);

		if (property && !strcmp(property->name, name)) {
			id = property->prop_id;
			*value = list->prop_values[i];
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(list);
	return id;
}

static bool is_primary_of(int fd, uint32_t plane, uint32_t crtc)
{
	uint64_t type, owner;

	return plane_property(fd, plane, "type", &type) && type == DRM_PLANE_TYPE_PRIMARY &&
	       plane_property(fd, plane, "CRTC_ID", &owner) && owner == crtc;
}

void card_find_plane(struct card *card)
{
	drmModePlaneRes *planes;
	uint64_t value;

	if (drmSetClientCap(card->fd, DRM_CLIENT_CAP_ATOMIC, 1))
		return;

	planes = drmModeGetPlaneResources(card->fd);
	for (uint32_t i = 0; planes && i < planes->count_planes; i++)
		if (is_primary_of(card->fd, planes->planes[i], card->crtc))
			card->plane = planes->planes[i];
	drmModeFreePlaneResources(planes);

	card->fb_property = plane_property(card->fd, card->plane, "FB_ID", &value);
	card->damage_property = plane_property(card->fd, card->plane, "FB_DAMAGE_CLIPS", &value);
}

bool card_open(struct card *card, const char *path, GError **error)
{
	g_autofree char *chosen = path ? g_strdup(path) : search(error);
	drmVersion *version;

	if (!chosen || !probe(card, chosen, error))
		return false;

	if (!drmIsMaster(card->fd) && drmSetMaster(card->fd)) {
		fail(error, "another program is showing on %s; stop it, or choose another --card",
		     card->path);
		card_close(card);
		return false;
	}

	version = drmGetVersion(card->fd);
	card->driver = g_strdup(version ? version->name : "drm");
	drmFreeVersion(version);
	return true;
}

/* Not every driver refuses calls once it is unbound, but each loses its node. */
bool card_is_there(const struct card *card)
{
	struct stat status;
	uint64_t value;

	return !fstat(card->fd, &status) && status.st_nlink &&
	       (!drmGetCap(card->fd, DRM_CAP_DUMB_BUFFER, &value) || errno != ENODEV);
}

void card_close(struct card *card)
{
	if (card->fd >= 0)
		close(card->fd);
	g_clear_pointer(&card->path, g_free);
	g_clear_pointer(&card->driver, g_free);
	*card = (struct card){ .fd = -1 };
}
