// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * There are three buffers: one shown, one in a flip, and one to take the newest frame.
 * With two, a frame that came during a flip would have to be copied later, when the
 * canvas may already hold part of the next.
 */
#include "frames.h"

#include <drm_fourcc.h>
#include <errno.h>
#include <glib-unix.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>

#define BUFFER_COUNT	3
#define MAX_RECTANGLES	64
#define RETRY_MS	100
#define LAST_FLIP_MS	1000

struct buffer {
	uint32_t pitch, fb;
	uint64_t size;
	uint8_t *pixels;
	cairo_region_t *stale;		/* where it differs from the newest frame */
};

static struct card *card;
static void (*card_gone)(void);
static drmModeCrtc *console;
static struct buffer buffers[BUFFER_COUNT];
static struct buffer *shown, *flipping, *waiting;
static cairo_region_t *unreported;	/* damage since the last flip began */
static unsigned int event_source, retry_source;
static bool complained;

static bool create_buffer(struct buffer *buffer)
{
	uint32_t width = card->mode.hdisplay, height = card->mode.vdisplay;
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	uint64_t offset;
	void *pixels;

	buffer->stale = cairo_region_create();
	if (drmModeCreateDumbBuffer(card->fd, width, height, 32, 0, handles, pitches,
				    &buffer->size) ||
	    drmModeAddFB2(card->fd, width, height, DRM_FORMAT_XRGB8888, handles, pitches, offsets,
			  &buffer->fb, 0) ||
	    drmModeMapDumbBuffer(card->fd, handles[0], &offset))
		return false;

	pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd,
		      (off_t)offset);
	if (pixels == MAP_FAILED)
		return false;
	buffer->pixels = pixels;
	buffer->pitch = pitches[0];

	/* Not every driver clears a new buffer. */
	cairo_region_union_rectangle(buffer->stale,
				     &(cairo_rectangle_int_t){ 0, 0, (int)width, (int)height });
	return true;
}

/* Closing the card frees the kernel's side. */
static void destroy_buffer(struct buffer *buffer)
{
	if (buffer->pixels)
		munmap(buffer->pixels, buffer->size);
	cairo_region_destroy(buffer->stale);
	*buffer = (struct buffer){ };
}

static void add_box(cairo_region_t *region, struct box box)
{
	cairo_rectangle_int_t rectangle = { box.x, box.y, box.width, box.height };

	cairo_region_union_rectangle(region, &rectangle);
	if (cairo_region_num_rectangles(region) > MAX_RECTANGLES) {
		cairo_region_get_extents(region, &rectangle);
		cairo_region_union_rectangle(region, &rectangle);
	}
}

static struct box nth_box(const cairo_region_t *region, int index)
{
	cairo_rectangle_int_t rectangle;

	cairo_region_get_rectangle(region, index, &rectangle);
	return (struct box){ rectangle.x, rectangle.y, rectangle.width, rectangle.height };
}

static void clear(cairo_region_t *region)
{
	cairo_region_intersect_rectangle(region, &(cairo_rectangle_int_t){ });
}

/* Returns 0 if there is none, which to the kernel means that everything has changed. */
static uint32_t create_damage_blob(void)
{
	struct drm_mode_rect clips[MAX_RECTANGLES];
	int count = cairo_region_num_rectangles(unreported);
	uint32_t blob;

	for (int i = 0; i < count; i++) {
		struct box box = nth_box(unreported, i);

		clips[i] = (struct drm_mode_rect){ box.x, box.y, box.x + box.width,
						   box.y + box.height };
	}
	return drmModeCreatePropertyBlob(card->fd, clips, count * sizeof(*clips), &blob) ? 0 : blob;
}

static int flip_atomically(const struct buffer *buffer)
{
	uint32_t blob = card->damage_property ? create_damage_blob() : 0;
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int status;

	drmModeAtomicAddProperty(request, card->plane, card->fb_property, buffer->fb);
	if (blob)
		drmModeAtomicAddProperty(request, card->plane, card->damage_property, blob);
	status = drmModeAtomicCommit(card->fd, request,
				     DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT, NULL);
	drmModeAtomicFree(request);
	if (blob)
		drmModeDestroyPropertyBlob(card->fd, blob);
	return status;
}

static void flip(void);

static gboolean retry(void *data)
{
	retry_source = 0;
	flip();
	return G_SOURCE_REMOVE;
}

static gboolean report_gone(void *data)
{
	retry_source = 0;
	card_gone();
	return G_SOURCE_REMOVE;
}

static void flip_failed(int code)
{
	/* Not at once: whoever submitted the frame may be in the middle of taking the card. */
	if (code == ENODEV) {
		retry_source = g_idle_add(report_gone, NULL);
		return;
	}
	if (code != EBUSY && !complained) {
		g_printerr("tftd: cannot show a frame on %s: %s\n", card->path, g_strerror(code));
		complained = true;
	}
	retry_source = g_timeout_add(RETRY_MS, retry, NULL);
}

static void flip(void)
{
	int status;

	if (!waiting || flipping || retry_source)
		return;

	if (card->fb_property)
		status = flip_atomically(waiting);
	else
		status = drmModePageFlip(card->fd, card->crtc, waiting->fb,
					 DRM_MODE_PAGE_FLIP_EVENT, NULL);
	if (status) {
		flip_failed(-status);
		return;
	}
	flipping = g_steal_pointer(&waiting);
	clear(unreported);
	complained = false;
}

static void flipped(int fd, unsigned int sequence, unsigned int seconds,
		    unsigned int microseconds, void *data)
{
	if (flipping)
		shown = g_steal_pointer(&flipping);
}

static void read_events(void)
{
	drmEventContext handlers = { .version = 2, .page_flip_handler = flipped };

	drmHandleEvent(card->fd, &handlers);
}

static gboolean card_ready(int fd, GIOCondition condition, void *data)
{
	if (condition & (G_IO_ERR | G_IO_HUP)) {
		card_gone();
	} else {
		read_events();
		flip();
	}
	return G_SOURCE_CONTINUE;
}

static struct buffer *spare_buffer(void)
{
	struct buffer *buffer = buffers;

	while (buffer == shown || buffer == flipping)
		buffer++;
	return buffer;
}

void frames_submit(const struct box *damage, int count,
		   void (*copy)(uint8_t *buffer, unsigned int pitch, struct box box))
{
	for (int i = 0; i < count; i++) {
		add_box(unreported, damage[i]);
		for (int j = 0; j < BUFFER_COUNT; j++)
			add_box(buffers[j].stale, damage[i]);
	}

	if (!waiting)
		waiting = spare_buffer();
	for (int i = 0; i < cairo_region_num_rectangles(waiting->stale); i++)
		copy(waiting->pixels, waiting->pitch, nth_box(waiting->stale, i));
	clear(waiting->stale);
	flip();
}

static bool set_mode(GError **error)
{
	for (int i = 0; i < BUFFER_COUNT; i++)
		if (!create_buffer(&buffers[i]))
			return fail(error, "cannot get a %ux%u buffer from %s: %s",
				    card->mode.hdisplay, card->mode.vdisplay, card->path,
				    g_strerror(errno));

	memset(buffers[0].pixels, 0, buffers[0].size);
	if (drmModeSetCrtc(card->fd, card->crtc, buffers[0].fb, 0, 0, &card->connector, 1,
			   &card->mode))
		return fail(error, "cannot set the mode %s on %s: %s", card->mode.name, card->path,
			    g_strerror(errno));
	shown = &buffers[0];
	return true;
}

bool frames_start(struct card *shown_on, void (*gone)(void), GError **error)
{
	card = shown_on;
	card_gone = gone;
	complained = false;
	console = drmModeGetCrtc(card->fd, card->crtc);
	unreported = cairo_region_create();
	if (!set_mode(error)) {
		frames_stop();
		return false;
	}
	card_find_plane(card);
	event_source = g_unix_fd_add(card->fd, G_IO_IN, card_ready, NULL);
	return true;
}

/*
 * The kernel does this too, but only once nobody at all has the card open, and
 * after switching the display off, from which a panel takes 0.6 s to recover.
 */
static void restore_console(void)
{
	if (flipping && poll(&(struct pollfd){ card->fd, POLLIN }, 1, LAST_FLIP_MS) > 0)
		read_events();
	if (console && console->mode_valid && console->buffer_id)
		drmModeSetCrtc(card->fd, card->crtc, console->buffer_id, console->x, console->y,
			       &card->connector, 1, &console->mode);
}

void frames_stop(void)
{
	g_clear_handle_id(&event_source, g_source_remove);
	g_clear_handle_id(&retry_source, g_source_remove);
	if (shown && card_is_there(card))
		restore_console();
	shown = NULL;
	flipping = NULL;
	waiting = NULL;
	for (int i = 0; i < BUFFER_COUNT; i++)
		destroy_buffer(&buffers[i]);
	g_clear_pointer(&console, drmModeFreeCrtc);
	g_clear_pointer(&unreported, cairo_region_destroy);
}
