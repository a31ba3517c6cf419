/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A calibration is the affine map that libinput uses: from a touch device's axes
 * to the picture's, each of them running from 0 to 1.
 */
#ifndef TFTD_MATRIX_H
#define TFTD_MATRIX_H

#include "words.h"

#include <cairo.h>

struct spot {
	double x, y;
};

static inline struct spot matrix_apply(const cairo_matrix_t *matrix, struct spot spot)
{
	cairo_matrix_transform_point(matrix, &spot.x, &spot.y);
	return spot;
}

/* The map that takes @from closest to @to. It fails if the spots of @from lie on a line. */
bool matrix_fit(cairo_matrix_t *matrix, const struct spot *from, const struct spot *to, int count);

/*
 * Reads the udev rule at @path. @devices is set to its pattern for device names,
 * or to NULL if there is no such file or it holds no rule.
 */
bool matrix_load(const char *path, cairo_matrix_t *matrix, char **devices, GError **error);
/* Replaces the file whole or not at all. */
bool matrix_store(const char *path, const cairo_matrix_t *matrix, const char *device,
		  GError **error);

#endif
