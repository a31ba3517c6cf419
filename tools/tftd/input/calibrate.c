// SPDX-License-Identifier: GPL-2.0-or-later
/* Shows targets, and fits a calibration to where they are touched. */
#include "../output/display.h"
#include "font.h"
#include "module.h"
#include "touchscreen.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#define PATIENCE_S	30
/* Of the picture's diagonal. One touch that is off by 100 pixels on 480x320 leaves 30. */
#define MAX_MISS	0.025

/* They keep clear of the edges, where a wrong range in the driver clamps the readings. */
static const struct spot layout[] = {
	{ 0.15, 0.15 }, { 0.85, 0.15 }, { 0.85, 0.85 }, { 0.15, 0.85 }, { 0.5, 0.5 },
};

#define TARGET_COUNT	((int)G_N_ELEMENTS(layout))

static struct spot touched[TARGET_COUNT];
static int current, sample_count;
static unsigned int source;	/* not 0 while a calibration runs */
static bool ran_before_batch;

/* The middle of a pixel of the output's picture. */
static struct spot target_pixel(int index)
{
	return (struct spot){ floor(layout[index].x * canvas_output()->width) + 0.5,
			      floor(layout[index].y * canvas_output()->height) + 0.5 };
}

static void draw_target(cairo_t *cr, double radius)
{
	struct spot at = target_pixel(current);

	cairo_set_source_rgb(cr, 0.25, 0.6, 1);
	cairo_set_line_width(cr, radius / 6);
	cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
	cairo_stroke(cr);

	cairo_set_source_rgb(cr, 1, 1, 1);
	cairo_set_line_width(cr, 1);
	cairo_move_to(cr, at.x - 1.5 * radius, at.y);
	cairo_rel_line_to(cr, 3 * radius, 0);
	cairo_move_to(cr, at.x, at.y - 1.5 * radius);
	cairo_rel_line_to(cr, 0, 3 * radius);
	cairo_stroke(cr);
}

/* So that the words stand upright after gfx_ScreenMode. */
static void turn_like_canvas(cairo_t *cr)
{
	int x[] = { 0, 1, 0 }, y[] = { 0, 0, 1 };
	cairo_matrix_t matrix;

	for (int i = 0; i < 3; i++)
		canvas_point_from_output(&x[i], &y[i]);
	cairo_matrix_init(&matrix, x[1] - x[0], y[1] - y[0], x[2] - x[0], y[2] - y[0], x[0], y[0]);
	if (!cairo_matrix_invert(&matrix))
		cairo_transform(cr, &matrix);
}

static void draw(cairo_t *cr)
{
	double unit = MIN(canvas.width, canvas.height) / 20.0;
	struct text_style style = { .size = unit * 1.2, .across = ALIGN_CENTRE,
				    .down = ALIGN_CENTRE, .shrink = true };
	g_autofree char *progress = g_strdup_printf("%d of %d", current + 1, TARGET_COUNT);
	struct box line = { 0, canvas.height / 4, canvas.width, canvas.height / 6 };

	draw_target(cr, unit);
	turn_like_canvas(cr);
	font_draw(cr, &style, line, "Touch the centre of the cross");
	cairo_set_source_rgb(cr, 0.6, 0.63, 0.68);
	line.y = canvas.height - line.y - line.height;
	font_draw(cr, &style, line, progress);
}

static void conclude(bool done, const char *message)
{
	g_clear_handle_id(&source, g_source_remove);
	touchscreen_grab(NULL);
	display_uncover();
	event_publish("calibration", (struct event_field[]){
		{ "result", done ? "done" : "failed" }, { "message", message }, { } });
}

static gboolean give_up(void *data)
{
	conclude(false, "no touch came for " G_STRINGIFY(PATIENCE_S) " seconds");
	return G_SOURCE_REMOVE;
}

static gboolean show_target(void *data)
{
	struct spot at = target_pixel(current);

	g_source_remove(source);
	source = g_timeout_add_seconds(PATIENCE_S, give_up, NULL);
	display_cover(draw);
	event_publish("target", (struct event_field[]){
		{ "x", NULL, floor(at.x) }, { "y", NULL, floor(at.y) }, { } });
	return G_SOURCE_REMOVE;
}

static bool fit(cairo_matrix_t *matrix, GError **error)
{
	int width = canvas_output()->width, height = canvas_output()->height;
	struct spot targets[TARGET_COUNT];
	double miss = 0;

	for (int i = 0; i < TARGET_COUNT; i++)
		targets[i] = (struct spot){ target_pixel(i).x / width, target_pixel(i).y / height };
	if (!matrix_fit(matrix, touched, targets, TARGET_COUNT))
		return fail(error, "the touches lie on one line; check the wiring and try again");

	for (int i = 0; i < TARGET_COUNT; i++) {
		struct spot got = matrix_apply(matrix, touched[i]);

		miss = fmax(miss, hypot((got.x - targets[i].x) * width,
					(got.y - targets[i].y) * height));
	}
	return miss <= MAX_MISS * hypot(width, height) ||
	       fail(error, "the touches disagree by %.0f pixels; try again", miss);
}

static void compute(void)
{
	g_autofree char *stored = g_strconcat("stored in ", touchscreen_calibration_path(), NULL);
	g_autoptr(GError) error = NULL;
	cairo_matrix_t matrix;

	if (fit(&matrix, &error) && touchscreen_calibrate(&matrix, &error))
		conclude(true, stored);
	else
		conclude(false, error->message);
}

static void take_touch(enum touch_phase phase, struct spot spot)
{
	struct spot *mean = &touched[current];

	if (phase != TOUCH_RELEASE) {
		sample_count = phase == TOUCH_PRESS ? 1 : sample_count + 1;
		mean->x += (spot.x - mean->x) / sample_count;
		mean->y += (spot.y - mean->y) / sample_count;
	} else if (++current < TARGET_COUNT) {
		show_target(NULL);
	} else {
		compute();
	}
}

static int check_writable(void *directory)
{
	return faccessat(*(int *)directory, ".", W_OK, AT_EACCESS);
}

/* Nobody should touch five targets only to learn that the result cannot be kept. */
static bool may_store(struct call *call)
{
	const char *path = touchscreen_calibration_path();
	g_autofree char *parent = g_path_get_dirname(path), *name = g_path_get_basename(path);
	int directory = open(parent, O_PATH | O_DIRECTORY | O_CLOEXEC);
	bool allowed = directory >= 0 && !check_writable(&directory) &&
		       !session_within(call->session, directory, name, W_OK, check_writable,
				       &directory);

	if (!allowed)
		fail(call->error, "cannot store %s: %s; both you and tftd must be able to write it",
		     path, g_strerror(errno));
	if (directory >= 0)
		close(directory);
	return allowed;
}

static bool run_calibrate(struct call *call)
{
	if (!display_exists() || !touchscreen_exists())
		return fail(call->error, "there is no %s to calibrate",
			    touchscreen_exists() ? "display on which" : "touchscreen");
	if (touchscreen_grabbed())
		return fail(call->error, source ? "a calibration is already running" :
			    "the display is asleep or shows the test pattern; wake it, or wait");
	if (!may_store(call))
		return false;

	current = 0;
	touchscreen_grab(take_touch);
	/* Not at once, because the batch that this is part of may yet fail. */
	source = g_timeout_add(0, show_target, NULL);
	return true;
}

static void save(void)
{
	ran_before_batch = source;
}

static void finish(bool failed)
{
	if (failed && source && !ran_before_batch) {
		g_clear_handle_id(&source, g_source_remove);
		touchscreen_grab(NULL);
	}
}

static void stop(void)
{
	g_clear_handle_id(&source, g_source_remove);
}

static const struct command commands[] = {
	{ "calibrate", "",
	  "Shows five targets to touch and stores the calibration; an event gives the outcome.",
	  run_calibrate },
	{ }
};

static const struct module calibrate_module = {
	.title = "Touch",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(calibrate_module)
