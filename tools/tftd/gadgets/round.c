// SPDX-License-Identifier: GPL-2.0-or-later
#include "round.h"

struct point round_place(struct gadget *gadget, const struct round_box *box, int options,
			 uint16_t background)
{
	gadget_place(gadget, box->x, box->y, box->width, box->height);
	/* Only once, because hosts put other widgets in its empty corners. */
	if (gadget->fresh && !(options & ROUND_F_BG_TRANSPARENT))
		brush_fill(gadget, gadget->box, background);
	return (struct point){ gadget->box.left + box->centre_x - box->x,
			       gadget->box.top + box->centre_y - box->y };
}

double sweep_angle(const struct sweep *sweep, double fraction)
{
	return sweep->start + (sweep->end - sweep->start) * fraction;
}

double sweep_fraction(const struct sweep *sweep, int value)
{
	return gadget_fraction(value, sweep->least, sweep->most);
}

int sweep_section(const struct sweep *sweep, const int16_t *starts, double degrees)
{
	int section = ROUND_SECTIONS - 1, sense = sweep->end < sweep->start ? -1 : 1;

	while (section && (degrees - starts[section - 1]) * sense < 0)
		section--;
	return section;
}

bool caption_read(struct lettering *lettering, const struct caption *caption, GError **error)
{
	*lettering = (struct lettering){ .font = caption->font, .colour = caption->colour };
	return lettering_read(lettering->text, caption->text, error);
}

void caption_draw(struct gadget *gadget, const struct lettering *lettering,
		  const struct caption *caption, struct point centre)
{
	lettering_draw(gadget, lettering,
		       (struct point){ centre.x + caption->x, centre.y + caption->y });
}

bool legend_read(struct legend *legend, int parts, int pointer, GError **error)
{
	legend->parts = CLAMP(parts, 0, LETTERING_MAX_LABELS - 1);
	return labels_read(&legend->strings, pointer, legend->parts + 1, error);
}

void legend_draw(struct gadget *gadget, const struct legend *legend, const struct sweep *sweep,
		 struct point centre)
{
	int last = legend->strings.count ? legend->strings.count - 1 : legend->parts;
	struct lettering label = { .font = legend->font };

	for (int i = 0; legend->parts && i <= last; i++) {
		double fraction = gadget_fraction(i, 0, last);
		double degrees = sweep_angle(sweep, fraction);
		int section = sweep_section(sweep, legend->section_starts, degrees);

		if (legend->strings.count)
			g_strlcpy(label.text, legend->strings.texts[i], sizeof(label.text));
		else
			lettering_number(&label, gadget_between(sweep->least, sweep->most,
								fraction));
		label.colour = legend->colours[section];
		lettering_centre(gadget, &label, point_towards(centre, degrees, legend->radius));
	}
}
