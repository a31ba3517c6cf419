// SPDX-License-Identifier: GPL-2.0-or-later
/* Draws image files, and plays clips from the event loop. */
#include "player.h"

#include "blit.h"
#include "event.h"
#include "module.h"
#include "raster.h"

#define MAX_CLIPS	8

/* Counted, so that a batch that fails can bring back the clips that it stopped. */
struct clip {
	struct image *image;
	struct blit blit;
	int x, y;
	int frame, loops_left;
	int delay_ms;			/* 0 for the file's own */
	int64_t due_us;
	guint timer;
	cairo_surface_t *beneath;	/* what shows through; NULL if nothing can */
	struct box covered;
};

static struct stage_state {
	struct clip *clips[MAX_CLIPS];
	struct last_image last;
} state, saved;

struct last_image player_last_image(void)
{
	return state.last;
}

static void note(const struct image *image, int frame)
{
	state.last = (struct last_image){ image->width, image->height, image_delay_ms(image, frame),
					  image->frame_count, frame };
}

bool player_show(struct image *image, int x, int y, int frame, GError **error)
{
	bool good = frame < image->frame_count ||
		    fail(error, "there is no frame %d; the last is %d", frame,
			 image->frame_count - 1);

	if (good) {
		blit_surface(image_frame(image, frame), x, y);
		note(image, frame);
	}
	image_free(image);
	return good;
}

static void clip_clear(void *data)
{
	struct clip *clip = data;

	g_clear_handle_id(&clip->timer, g_source_remove);
	cairo_surface_destroy(clip->beneath);
	image_free(clip->image);
}

static void clip_drop(struct clip **slot)
{
	if (*slot)
		g_rc_box_release_full(g_steal_pointer(slot), clip_clear);
}

static void drop_all(struct stage_state *which)
{
	for (int i = 0; i < MAX_CLIPS; i++)
		clip_drop(&which->clips[i]);
}

static struct clip **slot_at(int x, int y)
{
	for (int i = 0; i < MAX_CLIPS; i++)
		if (state.clips[i] && state.clips[i]->x == x && state.clips[i]->y == y)
			return &state.clips[i];
	return NULL;
}

bool player_playing(int x, int y)
{
	return slot_at(x, y);
}

static struct clip **free_slot(void)
{
	for (int i = 0; i < MAX_CLIPS; i++)
		if (!state.clips[i])
			return &state.clips[i];
	return NULL;
}

static void keep_beneath(struct clip *clip, struct area area)
{
	struct box box = area_within(area, clip->blit.clip);
	cairo_t *cr;

	if (box_empty(box))
		return;

	clip->covered = box;
	clip->beneath = cairo_image_surface_create(CAIRO_FORMAT_RGB24, box.width, box.height);
	cr = cairo_create(clip->beneath);
	cairo_set_source_surface(cr, canvas.surface, -box.x, -box.y);
	cairo_paint(cr);
	cairo_destroy(cr);
}

static void restore_beneath(const struct clip *clip)
{
	if (clip->beneath)
		blit_frame(&(struct blit){ .clip = clip->covered }, clip->beneath, clip->covered.x,
			   clip->covered.y);
}

static gboolean advance(gpointer data);

/* Time spent on drawing does not slow the clip, but one that is late does not race to catch up. */
static void present(struct clip *clip)
{
	int delay_ms = clip->delay_ms ?: image_delay_ms(clip->image, clip->frame);
	int64_t now_us = g_get_monotonic_time();

	restore_beneath(clip);
	blit_frame(&clip->blit, image_frame(clip->image, clip->frame), clip->x, clip->y);
	note(clip->image, clip->frame);

	clip->due_us = MAX(clip->due_us + delay_ms * G_TIME_SPAN_MILLISECOND, now_us);
	clip->timer = g_timeout_add(MAX((clip->due_us - now_us) / G_TIME_SPAN_MILLISECOND, 1),
				    advance, clip);
}

static void announce_end(int x, int y)
{
	const struct event_field place[] = { { "x", .number = x }, { "y", .number = y }, { } };

	event_publish("played", place);
}

static gboolean advance(gpointer data)
{
	struct clip *clip = data;
	int x = clip->x, y = clip->y;

	clip->timer = 0;
	clip->frame = (clip->frame + 1) % clip->image->frame_count;
	if (clip->frame || !clip->loops_left || --clip->loops_left) {
		present(clip);
	} else {
		clip_drop(slot_at(x, y));
		announce_end(x, y);
	}
	return G_SOURCE_REMOVE;
}

bool player_play(struct image *image, int x, int y, int loops, GError **error)
{
	struct clip **slot = slot_at(x, y) ?: free_slot();
	struct clip *clip;

	if (!slot) {
		image_free(image);
		return fail(error, "the limit of %d clips are playing; stop one", MAX_CLIPS);
	}
	if (*slot)
		restore_beneath(*slot);
	clip_drop(slot);

	clip = g_rc_box_new0(struct clip);
	*clip = (struct clip){
		.image = image, .blit = blit_begin(), .x = x, .y = y,
		/* A still that looped would wake the loop for nothing. */
		.loops_left = image->frame_count > 1 ? loops : 1,
		.delay_ms = blit_frame_delay_ms(), .due_us = g_get_monotonic_time(),
	};
	gfx.last = area_at(gfx_point(x, y), image->width, image->height);
	if (clip->blit.transparent ||
	    cairo_image_surface_get_format(image_frame(image, 0)) == CAIRO_FORMAT_ARGB32)
		keep_beneath(clip, gfx.last);
	present(clip);
	*slot = clip;
	return true;
}

static bool run_image(struct call *call)
{
	const struct arg *args = call->args;
	struct image *image = image_load(call->session, args[2].text, call->error);

	return image && player_show(image, args[0].number, args[1].number,
				    call->count > 3 ? args[3].number : 0, call->error);
}

static bool run_image_size(struct call *call)
{
	struct image *image = image_load(call->session, call->args[0].text, call->error);

	if (!image)
		return false;
	reply_int(call, image->width);
	reply_int(call, image->height);
	reply_int(call, image->frame_count);
	image_free(image);
	return true;
}

static bool run_play(struct call *call)
{
	const struct arg *args = call->args;
	struct image *image = image_load(call->session, args[2].text, call->error);

	return image && player_play(image, args[0].number, args[1].number,
				    call->count > 3 ? args[3].number : 1, call->error);
}

static void stop_all(void)
{
	drop_all(&state);
}

static bool run_stop(struct call *call)
{
	struct clip **slot = slot_at(call->args[0].number, call->args[1].number);

	if (call->count == 1)
		return fail(call->error, "Y is missing; usage: stop [X Y]");
	if (!call->count)
		stop_all();
	else if (slot)
		clip_drop(slot);
	return true;
}

static bool run_playing(struct call *call)
{
	int count = 0;

	for (int i = 0; i < MAX_CLIPS; i++)
		count += !!state.clips[i];
	return reply_int(call, count);
}

static void save(void)
{
	saved = state;
	for (int i = 0; i < MAX_CLIPS; i++)
		if (saved.clips[i])
			saved.clips[i] = g_rc_box_acquire(saved.clips[i]);
}

static void finish(bool failed)
{
	drop_all(failed ? &state : &saved);
	if (failed)
		state = saved;
	saved = (struct stage_state){ };
}

static const struct command commands[] = {
	{ "image", "x:int y:int file:text [frame:int(0..65535)]",
	  "Draws a PNG, JPEG, GIF or stored image, or one frame of a clip.", run_image },
	{ "image_size", "file:text", "Returns an image's width, height and number of frames.",
	  run_image_size },
	{ "play", "x:int y:int file:text [loops:int(0..2147483647)]",
	  "Starts a GIF or stored clip, to play once, LOOPS times, or with 0 until stopped.",
	  run_play },
	{ "stop", "[x:int] [y:int]",
	  "Stops the clip that was started at X Y, or all clips, on the current frame.", run_stop },
	{ "playing", "", "Returns how many clips are playing.", run_playing },
	{ }
};

static const struct module player_module = {
	.title = "Images and clips",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.stop = stop_all,
	.save = save,
	.finish = finish,
	.turned = stop_all,
};

TFTD_MODULE(player_module);
