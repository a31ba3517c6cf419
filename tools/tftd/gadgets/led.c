// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Led: a round lamp in a bezel. */
#include "brush.h"

struct led {
	int16_t x, y, width, height;
	uint16_t bezel_from, bezel_to, shine_colour, on, off;
	int16_t bezel_inner, bezel_outer, shine_radius, radius, shines;
};

bool run_gadget_led(struct call *call)
{
	struct gadget gadget;
	struct point centre;
	struct led led;

	if (!gadget_open(&gadget, call, &led, sizeof(led)))
		return false;

	gadget_place(&gadget, led.x, led.y, led.width, led.height);
	centre = area_centre(gadget.box);
	brush_gradient_disc(&gadget, centre, led.bezel_outer,
			    (struct gradient){ led.bezel_from, led.bezel_to, GRAD_DOWN });
	brush_gradient_disc(&gadget, centre, led.bezel_inner,
			    (struct gradient){ led.bezel_from, led.bezel_to, GRAD_UP });
	brush_disc(&gadget, centre, led.radius, gadget.value ? led.on : led.off);
	/* No wider than the lamp, whose next drawing is what erases it. */
	if (led.shines && gadget.value)
		brush_gradient_disc(&gadget, centre, MIN(led.shine_radius, led.radius),
				    (struct gradient){ led.shine_colour, led.on, GRAD_DOWN });
	return gadget_close(&gadget);
}
