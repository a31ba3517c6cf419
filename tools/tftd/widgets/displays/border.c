// SPDX-License-Identifier: GPL-2.0-or-later
#include "paint.h"

#define TITLE_HEIGHT	16
#define TITLE_GAP	5

struct border {
	int thickness, radius;
	uint32_t fill;
};

static const struct property properties[] = {
	{ "thickness", PROPERTY_INT, offsetof(struct border, thickness), "1",
	  "The line's width in pixels.", 0, 100 },
	{ "radius", PROPERTY_INT, offsetof(struct border, radius), G_STRINGIFY(PAINT_CARD_RADIUS),
	  "The corners' radius in pixels.", 0, CANVAS_MAX_SIDE },
	{ "fill", PROPERTY_COLOUR, offsetof(struct border, fill), NULL,
	  "A colour for the inside, which otherwise shows what is beneath." },
	{ }
};

/* Draws the title, and keeps the line away from it. */
static void draw_title(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       int indent)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	const struct border *border = widget->data;
	struct box line = box_inset(widget_area(widget), indent, 0), title;

	line.height = MAX(TITLE_HEIGHT, border->thickness);
	title = box_cut_left(&line, (int)ceil(font_width(&style, widget->label)) + 2 * TITLE_GAP);
	paint_text(cr, box_inset(title, TITLE_GAP, 0), widget->label, style.size, ALIGN_START,
		   widget->colour == COLOUR_UNSET ? theme->faint_ink : widget->colour);
	cairo_rectangle(cr, 0, 0, widget->box.width, widget->box.height);
	cairo_rectangle(cr, title.x, title.y, title.width, title.height);
	cairo_clip(cr);
}

static void border_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct border *border = widget->data;
	struct box box = widget_area(widget), inner;
	bool titled = *widget->label && box.height >= 2 * TITLE_HEIGHT;

	if (titled)
		box_cut_top(&box, (TITLE_HEIGHT - border->thickness) / 2);
	if (border->fill != COLOUR_UNSET)
		paint_rounded(cr, box, border->radius, border->fill);

	cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
	if (titled)
		draw_title(widget, cr, theme, MIN(border->radius, box_short_side(box) / 2) + 2);
	if (!border->thickness)
		return;
	inner = box_inset(box, border->thickness, border->thickness);
	paint_rounded_path(cr, inner.x, inner.y, inner.width, inner.height,
			   border->radius - border->thickness);
	paint_rounded(cr, box, border->radius,
		      widget->colour == COLOUR_UNSET ? theme->outline : widget->colour);
}

static const struct widget_class border_class = {
	.name = "border",
	.help = "A frame to put other widgets in, with its label set into the top line.",
	.width = 200, .height = 120,
	.data_size = sizeof(struct border),
	.properties = properties,
	.draw = border_draw,
};

WIDGET_CLASS(border_class);
