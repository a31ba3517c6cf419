// SPDX-License-Identifier: GPL-2.0-or-later
/* The rows of the commands that draw from a parameter block. */
#include "gadget.h"
#include "heap.h"
#include "module.h"

/* It is scratch space for the PIXXI's firmware. Gradients here need none. */
static bool run_init_gradient_ram(struct call *call)
{
	return heap_words(call->args[0].number, 1, call->error);
}

#define BLOCKS	"handle:int params:int"
#define DRAW	"value:int(-32768..65535) " BLOCKS

static const struct command commands[] = {
	{ "gfx_AngularMeter", DRAW, "Draws a needle meter from a block of 48 words.",
	  run_gadget_meter },
	{ "gfx_Button4", DRAW, "Draws a round button from a block of 17 words, or 18 with text.",
	  run_gadget_button },
	{ "gfx_Dial", DRAW, "Draws a knob from a block of 41 words.", run_gadget_dial },
	{ "gfx_Gauge", DRAW, "Draws a row of bars from a block of 19 words.", run_gadget_gauge },
	{ "gfx_Led", DRAW, "Draws a lamp from a block of 14 words.", run_gadget_led },
	{ "gfx_LedDigits", DRAW, "Draws a number in seven segments from a block of 11 words.",
	  run_gadget_digits },
	{ "gfx_RulerGauge", DRAW, "Draws a band under ticks from a block of 17 words.",
	  run_gadget_ruler },
	{ "gfx_Scale", BLOCKS, "Draws ticks and numbers from a block of 15 words; handle may be 0.",
	  run_gadget_scale },
	{ "gfx_Slider5", DRAW, "Draws a slider or a progress bar from a block of 26 words.",
	  run_gadget_slider },
	{ "gfx_Switch", DRAW, "Draws a two-way switch from a block of 17 words.",
	  run_gadget_switch },
	{ "widget_InitGradRAM", "handle:int",
	  "Checks that the handle is allocated; gradients need no RAM in tftd.",
	  run_init_gradient_ram },
	{}
};

static const GOptionEntry options[] = {
	{ "digits-point-from-left", 0, 0, G_OPTION_ARG_NONE, &gadget_point_from_left,
	  "Count the separator's place in gfx_LedDigits from the left" },
	{}
};

static const struct module gadgets = {
	.title = "PIXXI widgets",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.options = options,
};

TFTD_MODULE(gadgets)
