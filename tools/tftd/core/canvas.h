/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The picture that everything draws on, and what has changed in it. */
#ifndef TFTD_CANVAS_H
#define TFTD_CANVAS_H

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

#define CANVAS_MAX_SIDE		4096
#define CANVAS_MAX_DAMAGE	16

struct box {
	int x, y, width, height;
};

struct canvas {
	/* As commands see it, so after canvas_turn(). Rows are unpadded 0x00RRGGBB. */
	int width, height;
	uint32_t *pixels;
	cairo_surface_t *surface;	/* of the same pixels; a turn replaces both */
	int turns;			/* quarter turns clockwise from the output's picture */
};

/* Valid from the start of every module that comes after STAGE_OUTPUT. */
extern struct canvas canvas;

/* Empty if they do not meet. Any int coordinates are safe. */
struct box box_intersect(struct box a, struct box b);
struct box box_enclose(struct box a, struct box b);

static inline bool box_empty(struct box box)
{
	return box.width <= 0 || box.height <= 0;
}

static inline struct box canvas_box(void)
{
	return (struct box){ 0, 0, canvas.width, canvas.height };
}

/* Call after drawing. The change is presented in the next turn of the event loop. */
void canvas_damage(struct box box);
/* Sets @canvas.turns. What is on the glass stays where it is. */
void canvas_turn(int turns);

/* For batches. Restoring replaces the pixels and the surface, as a turn does. */
void canvas_save(void);
void canvas_restore(void);

/* For the output, in its own coordinates. */

struct output {
	const char *name;		/* "headless", or the DRM driver's */
	int width, height;
	/* Shows one frame, in which only @damage differs from the last. It must not block. */
	void (*present)(const struct box *damage, int count);
	/* Optional. 0 is off and 15 is full. */
	bool (*set_backlight)(int level);
};

/* Makes the canvas, black. @output must outlive it. */
void canvas_attach(const struct output *output);
const struct output *canvas_output(void);
/* Copies @box of the output's picture into an XRGB8888 buffer that holds all of it. */
void canvas_copy_out(uint8_t *buffer, unsigned int pitch, struct box box);
void canvas_point_from_output(int *x, int *y);

#endif
