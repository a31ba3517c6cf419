// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kms.h"
#include "util.h"

#define MAX_CARDS	8
#define MAX_CLIPS	16

static bool adopt_panel(struct kms *kms)
{
	drmModeRes *resources = drmModeGetResources(kms->fd);
	drmModeConnector *connector = NULL;
	bool found;

	if (resources && resources->count_connectors)
		connector = drmModeGetConnector(kms->fd, resources->connectors[0]);

	found = connector && connector->connector_type == DRM_MODE_CONNECTOR_SPI;
	if (found) {
		kms->connector = connector->connector_id;
		kms->crtc = resources->crtcs[0];
		kms->mode = connector->modes[0];
		kms->width = kms->mode.hdisplay;
		kms->height = kms->mode.vdisplay;
	}
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
	return found;
}

/* With $TFTSIM_DEVICE, only that device's card will do. */
static int open_card(int number)
{
	const char *device = getenv("TFTSIM_DEVICE");
	char path[128];

	snprintf(path, sizeof(path), "/sys/class/drm/card%d/device/../%s/drm/card%d", number,
		 device ?: "", number);
	if (device && access(path, F_OK))
		return -1;
	snprintf(path, sizeof(path), "/dev/dri/card%d", number);
	return open(path, O_RDWR | O_CLOEXEC);
}

void kms_open(struct kms *kms)
{
	drmModePlaneRes *planes;

	for (int card = 0;; card++) {
		if (card == MAX_CARDS)
			errx(1, "no DRM card has an SPI panel");
		kms->fd = open_card(card);
		if (kms->fd < 0)
			continue;
		if (adopt_panel(kms))
			break;
		close(kms->fd);
	}

	must(drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1), "atomic mode setting");
	planes = must_have(drmModeGetPlaneResources(kms->fd), "planes");
	kms->plane = planes->planes[0];
	drmModeFreePlaneResources(planes);
}

void kms_close(struct kms *kms)
{
	close(kms->fd);
}

uint32_t kms_property(const struct kms *kms, uint32_t object, const char *name)
{
	drmModeObjectProperties *all;
	uint32_t id = 0;

	all = must_have(drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY), name);
	for (uint32_t i = 0; i < all->count_props && !id; i++) {
		drmModePropertyRes *one =
			must_have(drmModeGetProperty(kms->fd, all->props[i]), name);

		if (!strcmp(one->name, name))
			id = one->prop_id;
		drmModeFreeProperty(one);
	}
	drmModeFreeObjectProperties(all);
	if (!id)
		errx(1, "no property %s", name);
	return id;
}

int kms_show(const struct kms *kms, const struct kms_buffer *buffer, int x, int y)
{
	drmModeModeInfo mode = kms->mode;
	uint32_t connector = kms->connector;

	return drmModeSetCrtc(kms->fd, kms->crtc, buffer->id, x, y, &connector, 1, &mode);
}

struct kms_event kms_wait_event(const struct kms *kms)
{
	struct drm_event_vblank event;

	must(read(kms->fd, &event, sizeof(event)), "reading a DRM event");
	return (struct kms_event){ event.sequence, event.tv_sec * 1000000LL + event.tv_usec };
}

int kms_flip(const struct kms *kms, const struct kms_buffer *buffer)
{
	int ret = drmModePageFlip(kms->fd, kms->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);

	if (!ret)
		kms_wait_event(kms);
	return ret;
}

int kms_flip_with_damage(const struct kms *kms, const struct kms_buffer *buffer,
			 const struct box *damage, int count)
{
	drmModeAtomicReq *request = must_have(drmModeAtomicAlloc(), "atomic request");
	struct drm_mode_rect clips[MAX_CLIPS];
	uint32_t blob;
	int ret;

	if (count > MAX_CLIPS)
		errx(1, "too many clips");
	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){ damage[i].x, damage[i].y,
						   damage[i].x + damage[i].width,
						   damage[i].y + damage[i].height };
	must(drmModeCreatePropertyBlob(kms->fd, clips, count * sizeof(clips[0]), &blob), "clips");

	drmModeAtomicAddProperty(request, kms->plane, kms_property(kms, kms->plane, "FB_ID"),
				 buffer->id);
	drmModeAtomicAddProperty(request, kms->plane,
				 kms_property(kms, kms->plane, "FB_DAMAGE_CLIPS"), blob);
	ret = drmModeAtomicCommit(kms->fd, request, 0, NULL);

	drmModeAtomicFree(request);
	drmModeDestroyPropertyBlob(kms->fd, blob);
	return ret;
}

/* Without @damage, all of the buffer is dirty. */
int kms_dirty(const struct kms *kms, const struct kms_buffer *buffer, const struct box *damage)
{
	drmModeClip clip;

	if (!damage)
		return drmModeDirtyFB(kms->fd, buffer->id, NULL, 0);

	clip = (drmModeClip){ damage->x, damage->y, damage->x + damage->width,
			      damage->y + damage->height };
	return drmModeDirtyFB(kms->fd, buffer->id, &clip, 1);
}

int kms_dpms(const struct kms *kms, bool on)
{
	return drmModeConnectorSetProperty(kms->fd, kms->connector,
					   kms_property(kms, kms->connector, "DPMS"),
					   on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

void screen_prepare(struct screen *screen, struct kms_layout layout)
{
	kms_open(&screen->kms);
	screen->picture = picture_new(screen->kms.width, screen->kms.height);
	screen->buffers[0] = kms_dumb_buffer(&screen->kms, layout);
	screen->buffers[1] = kms_dumb_buffer(&screen->kms, layout);
	screen->front = 1;
}

void screen_open(struct screen *screen, struct kms_layout layout)
{
	screen_prepare(screen, layout);
	must(kms_show(&screen->kms, screen_render(screen), 0, 0), "setting the mode");
}

void screen_close(struct screen *screen)
{
	kms_unmap(&screen->buffers[0]);
	kms_unmap(&screen->buffers[1]);
	kms_close(&screen->kms);
	free(screen->picture);
}

const struct kms_buffer *screen_render(struct screen *screen)
{
	screen->front = !screen->front;
	kms_draw(&screen->buffers[screen->front], screen->picture);
	return &screen->buffers[screen->front];
}

void screen_present(struct screen *screen)
{
	must(kms_flip(&screen->kms, screen_render(screen)), "page flip");
}
