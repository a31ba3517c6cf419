// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "canvas.h"
#include "module.h"

struct canvas canvas;

static const struct output *output;
static struct box damage[CANVAS_MAX_DAMAGE];	/* in the output's coordinates */
static int damage_count;
static guint presenter;

/* The canvas as it was when a batch began. */
static uint32_t *saved_pixels;
static int saved_turns, saved_damage_count;
static struct box saved_damage[CANVAS_MAX_DAMAGE];

static struct box from_edges(int64_t left, int64_t top, int64_t right, int64_t bottom)
{
	return (struct box) {
		(int)left, (int)top, (int)CLAMP(right - left, 0, G_MAXINT),
		(int)CLAMP(bottom - top, 0, G_MAXINT)
	};
}

static int64_t right_of(struct box box)
{
	return (int64_t)box.x + box.width;
}

static int64_t bottom_of(struct box box)
{
	return (int64_t)box.y + box.height;
}

struct box box_intersect(struct box a, struct box b)
{
	return from_edges(MAX(a.x, b.x), MAX(a.y, b.y), MIN(right_of(a), right_of(b)),
			  MIN(bottom_of(a), bottom_of(b)));
}

struct box box_enclose(struct box a, struct box b)
{
	if (box_empty(a) || box_empty(b))
		return box_empty(a) ? b : a;
	return from_edges(MIN(a.x, b.x), MIN(a.y, b.y), MAX(right_of(a), right_of(b)),
			  MAX(bottom_of(a), bottom_of(b)));
}

/* Turns a box of a picture of this size clockwise, with the picture. */
static struct box turn_box(struct box box, int width, int height, int turns)
{
	for (turns &= 3; turns; turns--) {
		int was = width;

		box = (struct box){ height - box.y - box.height, box.x, box.height, box.width };
		width = height;
		height = was;
	}
	return box;
}

void canvas_point_from_output(int *x, int *y)
{
	struct box point = turn_box((struct box){ *x, *y, 1, 1 }, output->width, output->height,
				    -canvas.turns);

	*x = point.x;
	*y = point.y;
}

/* Where in the canvas's pixels a point of the output lies. */
static ptrdiff_t place_of(int x, int y)
{
	canvas_point_from_output(&x, &y);
	return (ptrdiff_t)y * canvas.width + x;
}

void canvas_copy_out(uint8_t *buffer, unsigned int pitch, struct box box)
{
	ptrdiff_t step = place_of(1, 0) - place_of(0, 0);

	for (int y = box.y; y < box.y + box.height; y++) {
		uint32_t *out = (uint32_t *)(buffer + (size_t)y * pitch) + box.x;
		const uint32_t *in = canvas.pixels + place_of(box.x, y);

		if (step == 1)
			memcpy(out, in, box.width * sizeof(*out));
		for (int x = 0; step != 1 && x < box.width; x++)
			out[x] = in[x * step];
	}
}

static gboolean present(gpointer unused)
{
	int count = damage_count;

	presenter = 0;
	damage_count = 0;
	cairo_surface_flush(canvas.surface);
	if (count)
		output->present(damage, count);
	return G_SOURCE_REMOVE;
}

static int growth(struct box box, struct box more)
{
	struct box both = box_enclose(box, more);

	return both.width * both.height - box.width * box.height;
}

void canvas_damage(struct box box)
{
	int best = 0;

	box = box_intersect(box, canvas_box());
	if (box_empty(box))
		return;
	box = turn_box(box, canvas.width, canvas.height, canvas.turns);

	for (int i = 1; i < damage_count; i++)
		if (growth(damage[i], box) < growth(damage[best], box))
			best = i;

	if (damage_count == CANVAS_MAX_DAMAGE ||
	    (damage_count && growth(damage[best], box) <= box.width * box.height))
		damage[best] = box_enclose(damage[best], box);
	else
		damage[damage_count++] = box;

	/* Not at idle priority, or a client that never pauses would never be seen. */
	if (!presenter)
		presenter = g_idle_add_full(G_PRIORITY_DEFAULT, present, NULL, NULL);
}

static size_t canvas_bytes(void)
{
	return sizeof(*canvas.pixels) * output->width * output->height;
}

static void adopt(uint32_t *pixels, int turns)
{
	cairo_surface_destroy(canvas.surface);
	g_free(canvas.pixels);

	canvas.turns = turns;
	canvas.width = turns % 2 ? output->height : output->width;
	canvas.height = turns % 2 ? output->width : output->height;
	canvas.pixels = pixels;
	canvas.surface = cairo_image_surface_create_for_data((uint8_t *)pixels, CAIRO_FORMAT_RGB24,
							     canvas.width, canvas.height,
							     canvas.width * (int)sizeof(*pixels));
}

static void tell_of_turn(void)
{
	for (const struct module * const *module = modules(); *module; module++)
		if ((*module)->turned)
			(*module)->turned();
}

void canvas_turn(int turns)
{
	uint32_t *glass = NULL;

	if ((turns & 3) == canvas.turns)
		return;

	glass = g_malloc(canvas_bytes());
	canvas_copy_out((uint8_t *)glass, output->width * sizeof(*glass),
			(struct box){ 0, 0, output->width, output->height });
	adopt(g_malloc(canvas_bytes()), turns & 3);
	for (int y = 0; y < output->height; y++)
		for (int x = 0; x < output->width; x++)
			canvas.pixels[place_of(x, y)] = glass[y * output->width + x];
	g_free(glass);
	tell_of_turn();
}

void canvas_save(void)
{
	cairo_surface_flush(canvas.surface);
	saved_pixels = saved_pixels ?: g_malloc(canvas_bytes());
	memcpy(saved_pixels, canvas.pixels, canvas_bytes());
	memcpy(saved_damage, damage, sizeof(damage));
	saved_damage_count = damage_count;
	saved_turns = canvas.turns;
}

void canvas_restore(void)
{
	adopt(g_steal_pointer(&saved_pixels), saved_turns);
	memcpy(damage, saved_damage, sizeof(damage));
	damage_count = saved_damage_count;
}

void canvas_attach(const struct output *new_output)
{
	output = new_output;
	adopt(g_malloc0(canvas_bytes()), 0);
	canvas_damage(canvas_box());
}

const struct output *canvas_output(void)
{
	return output;
}
