// SPDX-License-Identifier: GPL-2.0-or-later
/* The momentary, toggle and radio buttons. */
#include "input.h"

#define PRESSED_IMAGE_ALPHA	0.65
#define RADIO_MARK_SIDE		22

enum button_style { BUTTON_FILLED, BUTTON_SOFT, BUTTON_PLAIN };
enum radio_style { RADIO_DOT, RADIO_BUTTON };

struct button {
	int style;
	struct image *image, *on_image;
	char *group;
	bool inside;
};

static bool held(const struct widget *widget)
{
	const struct button *button = widget->data;

	return widget->pressed && button->inside;
}

static void draw_image_face(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			    bool on)
{
	const struct button *button = widget->data;
	struct image *image = on && button->on_image ? button->on_image : button->image;
	cairo_matrix_t space = input_image_space(widget, image);
	bool faded = held(widget) && !(on && button->on_image);

	cairo_save(cr);
	cairo_transform(cr, &space);
	input_paint_image(cr, image, (struct point){ image->width / 2.0, image->height / 2.0 },
			  faded ? PRESSED_IMAGE_ALPHA : 1);
	cairo_restore(cr);
	if (on && !button->on_image && !held(widget))
		paint_outline(cr, widget_area(widget), PAINT_CARD_RADIUS,
			      widget_accent(widget, theme));
	input_paint_label(cr, widget_area(widget), widget->label,
			  widget->colour == COLOUR_UNSET ? theme->ink : widget->colour);
}

static void draw_face(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      uint32_t fill, bool pressed)
{
	paint_rounded(cr, box_inset(widget_area(widget), pressed, pressed), PAINT_CARD_RADIUS,
		      input_pressed(theme, fill, pressed));
}

static void button_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct button *button = widget->data;
	bool down = widget->pressed ? button->inside : widget->value > 0;
	uint32_t fill = widget_accent(widget, theme), ink = paint_ink_on(fill);

	if (button->image) {
		draw_image_face(widget, cr, theme, down);
		return;
	}
	if (button->style == BUTTON_SOFT) {
		fill = input_soft(widget, theme, theme->surface);
		ink = input_soft_ink(widget, theme);
	} else if (button->style == BUTTON_PLAIN) {
		fill = theme->surface;
		ink = widget->colour == COLOUR_UNSET ? theme->ink : widget->colour;
	}
	draw_face(widget, cr, theme, fill, down);
	input_paint_label(cr, widget_area(widget), widget->label, ink);
}

static void button_touch(struct widget *widget, struct touch touch)
{
	struct button *button = widget->data;
	bool tapped = input_tap(widget, touch, &button->inside);

	widget_change(widget, touch.phase != TOUCH_RELEASE);
	if (tapped)
		widget_click(widget);
}

/* Fills a button that stays on, and returns the ink for its label. */
static uint32_t draw_latched(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	uint32_t fill = widget->value > 0 ? widget_accent(widget, theme) : theme->surface;

	draw_face(widget, cr, theme, fill, held(widget));
	return widget->value > 0 ? paint_ink_on(fill) : theme->ink;
}

static void toggle_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct button *button = widget->data;
	struct box area = widget_area(widget), lamp;
	uint32_t ink;

	if (button->image) {
		draw_image_face(widget, cr, theme, widget->value > 0);
		return;
	}
	ink = draw_latched(widget, cr, theme);
	/* The lamp tells it from a momentary button. */
	if (area.height >= 32) {
		lamp = box_centred(area, MIN(area.width / 3, 24), 3);
		lamp.y = area.height - 3 - MIN(area.height / 8, 12);
		paint_rounded(cr, lamp, 1.5, widget->value > 0 ? ink : theme->outline);
		area.height -= 4;
	}
	input_paint_label(cr, area, widget->label, ink);
}

static void toggle_touch(struct widget *widget, struct touch touch)
{
	struct button *button = widget->data;

	if (input_tap(widget, touch, &button->inside)) {
		widget_change(widget, widget->value <= 0);
		widget_click(widget);
	}
}

static void draw_radio_mark(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			    struct box box)
{
	double radius = MIN(box_short_side(box), RADIO_MARK_SIDE) / 2.0;
	uint32_t ring = widget->value > 0 ? widget_accent(widget, theme) : theme->faint_ink;

	paint_arc(cr, box_centre(box), radius - 1, 0, 360, MIN(2, radius / 3), ring);
	if (widget->value > 0)
		paint_disc(cr, box_centre(box), radius / 2, ring);
}

static void radio_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct button *button = widget->data;
	struct box inner = paint_card_inner(widget, false);
	enum align across = ALIGN_START;

	if (button->image) {
		draw_image_face(widget, cr, theme, widget->value > 0);
		return;
	}
	if (button->style == RADIO_BUTTON) {
		input_paint_label(cr, widget_area(widget), widget->label,
				  draw_latched(widget, cr, theme));
		return;
	}

	draw_face(widget, cr, theme, theme->surface, held(widget));
	if (!*widget->label || inner.width < RADIO_MARK_SIDE) {
		draw_radio_mark(widget, cr, theme, inner);
		return;
	}
	if (inner.width < 90 && inner.height >= 44) {
		inner = box_centred(inner, inner.width, 48);
		draw_radio_mark(widget, cr, theme, box_cut_top(&inner, RADIO_MARK_SIDE + 2));
		across = ALIGN_CENTRE;
	} else {
		int side = MIN(RADIO_MARK_SIDE, box_short_side(inner));

		draw_radio_mark(widget, cr, theme, box_cut_left(&inner, side));
		box_cut_left(&inner, side * 2 / 5);
	}
	paint_text(cr, inner, widget->label, PAINT_LABEL_SIZE, across, theme->ink);
}

static void radio_touch(struct widget *widget, struct touch touch)
{
	struct button *button = widget->data;

	if (input_tap(widget, touch, &button->inside)) {
		widget_change(widget, 1);
		widget_click(widget);
	}
}

static const char *radio_group(const struct widget *widget)
{
	const struct button *button = widget->data;

	return button->group;
}

static bool button_init(struct widget *widget, GError **error)
{
	const struct button *button = widget->data;

	if (button->on_image && !button->image)
		return fail(error, "'on-image' needs an 'image' for when it is off");
	return true;
}

static const struct property button_properties[] = {
	{ "style", PROPERTY_CHOICE, offsetof(struct button, style), "filled",
	  "How much it stands out.", .choices = "filled|soft|plain" },
	{ "image", PROPERTY_IMAGE, offsetof(struct button, image), NULL,
	  "A picture in place of the drawn face." },
	{ "on-image", PROPERTY_IMAGE, offsetof(struct button, on_image), NULL,
	  "The picture while it is held." },
	{ }
};

static const struct property toggle_properties[] = {
	{ "image", PROPERTY_IMAGE, offsetof(struct button, image), NULL,
	  "A picture in place of the drawn face." },
	{ "on-image", PROPERTY_IMAGE, offsetof(struct button, on_image), NULL,
	  "The picture while it is on." },
	{ }
};

static const struct property radio_properties[] = {
	{ "group", PROPERTY_TEXT, offsetof(struct button, group), "default",
	  "Only one radio button of a group is on." },
	{ "style", PROPERTY_CHOICE, offsetof(struct button, style), "dot",
	  "A dot beside the label, or a button that stays lit.", .choices = "dot|button" },
	{ "image", PROPERTY_IMAGE, offsetof(struct button, image), NULL,
	  "A picture in place of the drawn face." },
	{ "on-image", PROPERTY_IMAGE, offsetof(struct button, on_image), NULL,
	  "The picture while it is on." },
	{ }
};

static const struct widget_class button_class = {
	.name = "button",
	.help = "A button that is 1 while it is held, and clicks if the finger lifts inside it.",
	.width = 120, .height = 44,
	.kind = VALUE_SWITCH, .max = 1, .step = 1,
	.data_size = sizeof(struct button),
	.properties = button_properties,
	.init = button_init,
	.draw = button_draw,
	.touch = button_touch,
};

WIDGET_CLASS(button_class);

static const struct widget_class toggle_class = {
	.name = "toggle",
	.help = "A button that each tap turns on or off.",
	.width = 120, .height = 44,
	.kind = VALUE_SWITCH, .max = 1, .step = 1,
	.data_size = sizeof(struct button),
	.properties = toggle_properties,
	.init = button_init,
	.draw = toggle_draw,
	.touch = toggle_touch,
};

WIDGET_CLASS(toggle_class);

static const struct widget_class radio_class = {
	.name = "radio",
	.help = "A button that a tap turns on, and that turns the rest of its group off.",
	.width = 140, .height = 44,
	.kind = VALUE_SWITCH, .max = 1, .step = 1,
	.data_size = sizeof(struct button),
	.properties = radio_properties,
	.init = button_init,
	.draw = radio_draw,
	.touch = radio_touch,
	.group = radio_group,
};

WIDGET_CLASS(radio_class);
