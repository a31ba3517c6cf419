// SPDX-License-Identifier: GPL-2.0-or-later
/* Gives a box to each widget that has no position, by flowing them into a grid. */
#include <math.h>

#include "screen.h"

#define HEADER_HEIGHT	36
#define GAP		8
/* A row no taller than this by nature holds controls, which gain little from more height. */
#define SHORT_HEIGHT	72
/* A widget takes a column for each of these in its natural width. */
#define COLUMN_WIDTH	150.0
/* In a chosen grid, a form of short rows alone grows no more than this. */
#define SHORT_GROWTH	1.5

struct cell {
	struct item *item;
	int column, row, span, rows;
	struct box box;
};

struct row {
	double height;		/* natural at first, and then its share */
	double top;
	int columns;		/* how many are taken */
	bool fixed;		/* the file gives the height of all in it */
	bool shared;		/* a widget lies in it and in another row */
};

struct grid {
	struct box area;
	struct cell *cells;
	int cell_count, row_count, columns;
	bool chosen;		/* not by the file, so it may be bent to look better */
	bool segregated;	/* short and tall widgets do not share rows */
	int gap;
};

static bool is_short(double height)
{
	return height <= SHORT_HEIGHT;
}

static int span_of(const struct grid *grid, const struct item *item)
{
	int natural = grid->chosen ? (int)lround(item->width / COLUMN_WIDTH) : 1;

	return CLAMP(item->span ?: natural, 1, grid->columns);
}

/* Moves @cell on, in reading order, to where it fits. */
static void find_room(const struct grid *grid, const int *free_from_row, struct cell *cell)
{
	for (int found = 0; found < cell->span;) {
		if (cell->column + cell->span > grid->columns) {
			cell->column = 0;
			cell->row++;
			found = 0;
		} else if (free_from_row[cell->column + found] > cell->row) {
			cell->column += found + 1;
			found = 0;
		} else {
			found++;
		}
	}
}

static void flow(struct grid *grid)
{
	int free_from_row[GRID_MAX_CELLS] = { };

	grid->row_count = 0;
	for (int i = 0; i < grid->cell_count; i++) {
		struct cell *cell = &grid->cells[i];
		const struct cell *last = i ? cell - 1 : NULL;

		cell->span = span_of(grid, cell->item);
		cell->rows = MAX(cell->item->rows, 1);
		cell->row = last ? last->row : 0;
		cell->column = last ? last->column + last->span : 0;
		if (last && grid->segregated && last->rows == 1 &&
		    is_short(last->item->height) != is_short(cell->item->height))
			cell->column = grid->columns;

		find_room(grid, free_from_row, cell);
		for (int column = 0; column < cell->span; column++)
			free_from_row[cell->column + column] = cell->row + cell->rows;
		grid->row_count = MAX(grid->row_count, cell->row + cell->rows);
	}
}

static void measure_rows(const struct grid *grid, struct row *rows)
{
	for (int i = 0; i < grid->cell_count; i++) {
		const struct cell *cell = &grid->cells[i];

		for (int n = 0; n < cell->rows; n++) {
			struct row *row = &rows[cell->row + n];

			row->fixed = (row->fixed || !row->columns) && cell->item->fixed_height &&
				     cell->rows == 1;
			row->height = fmax(row->height, (double)cell->item->height / cell->rows);
			row->columns += cell->span;
			row->shared |= cell->rows > 1;
		}
	}
}

/* Tall rows take most of what is spare, and give up most of what is lacking. */
static void share_height(const struct grid *grid, struct row *rows)
{
	double room = grid->area.height - grid->gap * (grid->row_count + 1);
	double fixed = 0, natural = 0, weights = 0, top = grid->area.y + grid->gap;
	bool any_tall = false, keep_fixed;

	for (int i = 0; i < grid->row_count; i++) {
		*(rows[i].fixed ? &fixed : &natural) += rows[i].height;
		any_tall |= !rows[i].fixed && (rows[i].shared || !is_short(rows[i].height));
	}
	keep_fixed = fixed + natural / 4 <= room;
	if (keep_fixed)
		room -= fixed;
	else
		natural += fixed;
	if (grid->chosen && !any_tall)
		room = fmin(room, natural * SHORT_GROWTH);

	for (int i = 0; i < grid->row_count; i++) {
		rows[i].fixed &= keep_fixed;
		if (rows[i].fixed)
			continue;
		if (is_short(rows[i].height) && !rows[i].shared)
			rows[i].height *= pow(natural / fmax(room, 1), 0.6);
		weights += rows[i].height;
	}
	for (int i = 0; i < grid->row_count; i++) {
		if (!rows[i].fixed)
			rows[i].height *= room / weights;
		rows[i].top = top;
		top += rows[i].height + grid->gap;
	}
	rows[grid->row_count].top = top;
}

static struct box cell_box(const struct grid *grid, const struct row *rows, const struct cell *cell)
{
	const struct row *row = &rows[cell->row];
	int columns = grid->chosen && !row->shared ? MAX(row->columns, 1) : grid->columns;
	int pitches = grid->area.width - grid->gap;
	int left = pitches * cell->column / columns;
	int right = pitches * (cell->column + cell->span) / columns;
	int top = (int)lround(row->top), bottom = (int)lround(row[cell->rows].top);

	return (struct box){ grid->area.x + grid->gap + left, top,
			     MAX(right - left - grid->gap, 0), MAX(bottom - top - grid->gap, 0) };
}

static void arrange(struct grid *grid)
{
	struct row *rows;

	flow(grid);
	g_assert(grid->columns > 0 && grid->row_count > 0);
	grid->gap = MIN(grid->area.width / grid->columns, grid->area.height / grid->row_count) / 5;
	grid->gap = MIN(grid->gap, GAP);

	rows = g_new0(struct row, grid->row_count + 1);
	measure_rows(grid, rows);
	share_height(grid, rows);
	for (int i = 0; i < grid->cell_count; i++)
		grid->cells[i].box = cell_box(grid, rows, &grid->cells[i]);
	g_free(rows);
}

/* Being squeezed harms a widget far more than being stretched does. */
static double strain(double log_ratio)
{
	return log_ratio * log_ratio * (log_ratio < 0 ? 4 : 0.25);
}

static double ugliness(const struct grid *grid)
{
	double sum = 0;

	for (int i = 0; i < grid->cell_count; i++) {
		const struct cell *cell = &grid->cells[i];
		double across = log((cell->box.width + 0.1) / cell->item->width);
		double down = log((cell->box.height + 0.1) / cell->item->height);

		/* A control may be wide, but a dial wastes whatever is not in proportion. */
		if (!is_short(cell->item->height))
			sum += (across - down) * (across - down) / 2;
		else if (down > 0)
			sum += down * down;
		sum += strain(across) + strain(down);
	}
	return sum;
}

static void choose(struct grid *grid)
{
	int fewest = 1, most = 0;
	struct grid best = *grid;
	double least = INFINITY;

	grid->columns = GRID_MAX_CELLS;
	for (int i = 0; i < grid->cell_count; i++) {
		fewest = MAX(fewest, grid->cells[i].item->span);
		most += span_of(grid, grid->cells[i].item);
	}

	for (int columns = fewest; columns <= MIN(most, GRID_MAX_CELLS); columns++) {
		for (int segregated = 0; segregated < 2; segregated++) {
			double score;

			grid->columns = columns;
			grid->segregated = segregated;
			arrange(grid);
			score = ugliness(grid);
			if (score < least) {
				least = score;
				best = *grid;
			}
		}
	}
	*grid = best;
}

static void occupy(struct item *item, struct box cell)
{
	int width = item->fixed_width ? MIN(item->width, cell.width) : cell.width;
	int height = item->fixed_height ? MIN(item->height, cell.height) : cell.height;

	item->widget.box = (struct box){ cell.x + (cell.width - width) / 2,
					 cell.y + (cell.height - height) / 2, width, height };
}

static void form_lay_out(struct form *form)
{
	struct cell *cells = g_new0(struct cell, form->items->len);
	struct grid grid = { .cells = cells, .columns = form->columns, .chosen = !form->columns };

	form->header_height = form->title ? MIN(HEADER_HEIGHT, canvas.height / 5) : 0;
	grid.area = (struct box){ 0, form->header_height, canvas.width,
				  canvas.height - form->header_height };

	for (guint i = 0; i < form->items->len; i++) {
		struct item *item = form->items->pdata[i];

		if (!item->positioned)
			cells[grid.cell_count++].item = item;
	}

	if (grid.cell_count && grid.chosen)
		choose(&grid);
	if (grid.cell_count)
		arrange(&grid);
	for (int i = 0; i < grid.cell_count; i++)
		occupy(cells[i].item, cells[i].box);
	g_free(cells);
}

void screen_lay_out(struct screen *screen)
{
	for (guint i = 0; i < screen->forms->len; i++)
		form_lay_out(screen->forms->pdata[i]);
}
