// SPDX-License-Identifier: GPL-2.0-or-later
#include "matrix.h"
#include "durable.h"
#include "session.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#define NAME_KEY	"ATTRS{name}==\""
#define MATRIX_KEY	"ENV{LIBINPUT_CALIBRATION_MATRIX}=\""
#define TERM_COUNT	6
#define MAX_TERM	1000
#define MAX_FILE_BYTES	65536
/* Of the covariance's determinant. Targets spread over a tenth of each axis give 200 times this. */
#define MIN_SPREAD	0.0000001

static struct spot centre_of(const struct spot *spots, int count)
{
	struct spot centre = { };

	for (int i = 0; i < count; i++) {
		centre.x += spots[i].x / count;
		centre.y += spots[i].y / count;
	}
	return centre;
}

/* The mean of a * transpose(b), each taken about its centre. */
static cairo_matrix_t covariance(const struct spot *a, const struct spot *b, int count)
{
	struct spot centre_a = centre_of(a, count), centre_b = centre_of(b, count);
	cairo_matrix_t sum = { };

	for (int i = 0; i < count; i++) {
		sum.xx += (a[i].x - centre_a.x) * (b[i].x - centre_b.x) / count;
		sum.xy += (a[i].x - centre_a.x) * (b[i].y - centre_b.y) / count;
		sum.yx += (a[i].y - centre_a.y) * (b[i].x - centre_b.x) / count;
		sum.yy += (a[i].y - centre_a.y) * (b[i].y - centre_b.y) / count;
	}
	return sum;
}

bool matrix_fit(cairo_matrix_t *matrix, const struct spot *from, const struct spot *to, int count)
{
	cairo_matrix_t spread = covariance(from, from, count), cross = covariance(to, from, count);
	struct spot wanted = centre_of(to, count), got;

	if (spread.xx * spread.yy - spread.xy * spread.yx < MIN_SPREAD ||
	    cairo_matrix_invert(&spread))
		return false;

	cairo_matrix_multiply(matrix, &spread, &cross);
	got = matrix_apply(matrix, centre_of(from, count));
	matrix->x0 = wanted.x - got.x;
	matrix->y0 = wanted.y - got.y;
	return true;
}

static char *quoted_after(const char *line, const char *key)
{
	const char *start = strstr(line, key);
	const char *end = start ? strchr(start + strlen(key), '"') : NULL;

	return end ? g_strndup(start + strlen(key), end - start - strlen(key)) : NULL;
}

static bool parse_terms(const char *text, cairo_matrix_t *matrix, GError **error)
{
	double terms[TERM_COUNT];
	const char *next = text;
	cairo_matrix_t inverse;

	for (int i = 0; i < TERM_COUNT; i++) {
		char *end;

		terms[i] = g_ascii_strtod(next, &end);
		if (end == next || !(fabs(terms[i]) <= MAX_TERM) ||
		    (i == TERM_COUNT - 1 && end[strspn(end, " ")]))
			return fail(error, "'%.80s' is not six numbers from -%d to %d", text,
				    MAX_TERM, MAX_TERM);
		next = end;
	}

	cairo_matrix_init(matrix, terms[0], terms[3], terms[1], terms[4], terms[2], terms[5]);
	inverse = *matrix;
	return !cairo_matrix_invert(&inverse) ||
	       fail(error, "'%.80s' puts every touch on one line", text);
}

static bool parse_rules(const char *text, cairo_matrix_t *matrix, char **devices, GError **error)
{
	g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

	for (int i = 0; lines[i]; i++) {
		g_autofree char *terms = quoted_after(lines[i], MATRIX_KEY);
		const char *line = g_strchug(lines[i]);

		if (!*line || *line == '#')
			continue;
		if (!terms)
			return fail(error, "line %d: it does not set %s...\"", i + 1, MATRIX_KEY);
		if (!parse_terms(terms, matrix, error)) {
			g_prefix_error(error, "line %d: ", i + 1);
			return false;
		}
		*devices = quoted_after(line, NAME_KEY) ?: g_strdup("*");
		break;
	}
	return true;
}

bool matrix_load(const char *path, cairo_matrix_t *matrix, char **devices, GError **error)
{
	g_autoptr(GBytes) bytes = NULL;
	g_autofree char *text = NULL;

	*devices = NULL;
	if (access(path, F_OK) && errno == ENOENT)
		return true;
	bytes = session_read(NULL, path, MAX_FILE_BYTES, error);
	if (!bytes)
		return false;

	text = text_decode(g_bytes_get_data(bytes, NULL) ?: "", g_bytes_get_size(bytes), error);
	if (text && parse_rules(text, matrix, devices, error))
		return true;
	g_prefix_error(error, "%s: ", path);
	return false;
}

static bool write_rule(const char *path, const GString *rule, GError **error)
{
	g_autofree char *parent = g_path_get_dirname(path), *name = g_path_get_basename(path);
	g_autoptr(GBytes) content = g_bytes_new(rule->str, rule->len);
	int directory = open(parent, O_PATH | O_DIRECTORY | O_CLOEXEC);
	bool stored = directory >= 0 && durable_replace(directory, name, content, 0664);

	if (!stored)
		fail(error, "cannot store %s: %s", path, g_strerror(errno));
	if (directory >= 0)
		close(directory);
	return stored;
}

bool matrix_store(const char *path, const cairo_matrix_t *matrix, const char *device,
		  GError **error)
{
	const double terms[TERM_COUNT] = { matrix->xx, matrix->xy, matrix->x0,
					   matrix->yx, matrix->yy, matrix->y0 };
	g_autoptr(GString) rule = g_string_new(NULL);
	g_autofree char *pattern = g_strdup(device);
	char number[G_ASCII_DTOSTR_BUF_SIZE];

	/* A device chooses its own name, which must not be able to add to the rule. */
	g_strcanon(pattern, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " -_.,:()/", '?');

	g_string_append(rule, "# Written by tftctl calibrate, and read by tftd and libinput.\n");
	g_string_append_printf(rule, "SUBSYSTEM==\"input\", KERNEL==\"event*\", %s%s\", %s",
			       NAME_KEY, pattern, MATRIX_KEY);
	for (int i = 0; i < TERM_COUNT; i++) {
		g_string_append(rule, g_ascii_formatd(number, sizeof(number), "%.6f", terms[i]));
		g_string_append(rule, i < TERM_COUNT - 1 ? " " : "\"\n");
	}
	return write_rule(path, rule, error);
}
