// SPDX-License-Identifier: GPL-2.0-or-later
/* A still image, and a clip. */
#include "paint.h"

/* A file may ask for no delay at all. */
#define MIN_FRAME_MS	20

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

struct picture {
	struct image *image;
	int fit, radius;
	bool playing, loop;
};

/* A still image lacks this many of the first. */
#define CLIP_ONLY_PROPERTIES	2

static const struct property properties[] = {
	{ "play", PROPERTY_BOOL, offsetof(struct picture, playing), "true",
	  "Whether it starts by itself." },
	{ "loop", PROPERTY_BOOL, offsetof(struct picture, loop), "true",
	  "Whether it starts again after its last frame." },
	{ "file", PROPERTY_IMAGE, offsetof(struct picture, image), NULL,
	  "A PNG, JPEG, GIF or PIXXI file.", .required = true },
	{ "fit", PROPERTY_CHOICE, offsetof(struct picture, fit), "contain",
	  "Scaled to fit inside, to cover the widget, to its shape, or not at all.",
	  .choices = "contain|cover|stretch|none" },
	{ "radius", PROPERTY_INT, offsetof(struct picture, radius), "0",
	  "The corners' radius in pixels.", 0, CANVAS_MAX_SIDE },
	{ }
};

/* It may be larger than the widget. */
static struct box placement(const struct widget *widget)
{
	const struct picture *picture = widget->data;
	const struct image *image = picture->image;
	double across = (double)widget->box.width / image->width;
	double down = (double)widget->box.height / image->height, scale = 1;
	struct box box;

	if (picture->fit == FIT_STRETCH)
		return widget_area(widget);
	if (picture->fit != FIT_NONE)
		scale = picture->fit == FIT_COVER ? fmax(across, down) : fmin(across, down);
	box.width = (int)fmax(round(image->width * scale), 1);
	box.height = (int)fmax(round(image->height * scale), 1);
	box.x = (widget->box.width - box.width) / 2;
	box.y = (widget->box.height - box.height) / 2;
	return box;
}

static void draw_frame(const struct widget *widget, cairo_t *cr, int frame)
{
	const struct picture *picture = widget->data;
	struct box box = placement(widget), shown = box_intersect(box, widget_area(widget));

	if (box_empty(shown))
		return;
	cairo_save(cr);
	paint_rounded_path(cr, shown.x, shown.y, shown.width, shown.height, picture->radius);
	cairo_translate(cr, box.x, box.y);
	cairo_scale(cr, (double)box.width / picture->image->width,
		    (double)box.height / picture->image->height);
	cairo_set_source_surface(cr, image_frame(picture->image, frame), 0, 0);
	/* Otherwise the edges of a scaled picture fade into what is beneath. */
	cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
	cairo_fill(cr);
	cairo_restore(cr);
}

static void image_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	draw_frame(widget, cr, 0);
}

static int last_frame(const struct widget *widget)
{
	const struct picture *picture = widget->data;

	return picture->image->frame_count - 1;
}

static int clip_frame(const struct widget *widget)
{
	return (int)CLAMP(widget->value, 0, last_frame(widget));
}

static void clip_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	draw_frame(widget, cr, clip_frame(widget));
}

static bool clip_init(struct widget *widget, GError **error)
{
	if (!last_frame(widget))
		return fail(error, "a clip's file needs more than one frame; use type 'image'");
	widget->min = 0;
	widget->max = last_frame(widget);
	widget->step = 1;
	return true;
}

static void clip_pause(struct widget *widget)
{
	struct picture *picture = widget->data;

	picture->playing = false;
}

static bool clip_set(struct widget *widget, char **words, GError **error)
{
	struct picture *picture = widget->data;
	int frame = clip_frame(widget);
	bool play;

	if (!words[0] || words[1])
		return fail(error, "a clip takes one word: play, pause or a frame's number");
	play = !g_ascii_strcasecmp(words[0], "play");
	if (!play && g_ascii_strcasecmp(words[0], "pause") != 0 &&
	    (!parse_int(words[0], &frame, NULL) || frame < 0 || frame > last_frame(widget)))
		return fail(error, "'%s' is not play, pause or a frame from 0 to %d", words[0],
			    last_frame(widget));
	widget->value = play && !picture->loop && frame == last_frame(widget) ? 0 : frame;
	picture->playing = play;
	return true;
}

static int clip_animate(struct widget *widget, bool advance)
{
	struct picture *picture = widget->data;
	int frame = clip_frame(widget), delay_ms;

	if (picture->playing && advance)
		frame = frame < last_frame(widget) ? frame + 1 : 0;
	if (frame == last_frame(widget) && !picture->loop)
		picture->playing = false;
	widget->value = frame;
	delay_ms = image_delay_ms(picture->image, frame);
	return picture->playing ? MAX(delay_ms, MIN_FRAME_MS) : 0;
}

static const struct widget_class image_class = {
	.name = "image",
	.help = "A picture from a file.",
	.width = 120, .height = 120,
	.data_size = sizeof(struct picture),
	.properties = &properties[CLIP_ONLY_PROPERTIES],
	.draw = image_draw,
};

WIDGET_CLASS(image_class);

static const struct widget_class clip_class = {
	.name = "clip",
	.help = "An animation. 'set' takes play, pause, or a frame to stop at, counted from 0.",
	.width = 120, .height = 120,
	.kind = VALUE_NUMBER, .max = 1, .step = 1,
	.data_size = sizeof(struct picture),
	.properties = properties,
	.init = clip_init,
	.draw = clip_draw,
	.set = clip_set,
	.changed = clip_pause,
	.animate = clip_animate,
};

WIDGET_CLASS(clip_class);
