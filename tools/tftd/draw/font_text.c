// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands for text in installed fonts. */
#include "font.h"
#include "module.h"
#include "raster.h"
#include "typeface.h"

#include <math.h>
#include <string.h>

#define MAX_TEXT_BYTES	4096
#define DEFAULT_SIZE	16

enum fit { FIT_WRAP, FIT_CUT, FIT_SHRINK };

static struct choice {
	char name[FONT_MAX_NAME_BYTES + 1];
	int size;
	enum fit fit;
} chosen = { .size = DEFAULT_SIZE }, saved;

static struct text_style chosen_style(void)
{
	return (struct text_style){
		.font = chosen.name,
		.size = chosen.size,
		.wrap = chosen.fit == FIT_WRAP,
		.shrink = chosen.fit == FIT_SHRINK,
	};
}

static bool check_text(const char *text, GError **error)
{
	if (strlen(text) > MAX_TEXT_BYTES)
		return fail(error, "text may have %d bytes, not %zu", MAX_TEXT_BYTES, strlen(text));
	/* With no font at all, the check is what explains it. */
	return typeface_get(chosen.name, false) || font_check(chosen.name, error);
}

static bool run_font(struct call *call)
{
	if (!font_check(call->args[0].text, call->error))
		return false;
	g_strlcpy(chosen.name, call->args[0].text, sizeof(chosen.name));
	chosen.size = call->args[1].number;
	chosen.fit = call->count > 2 ? call->args[2].number : FIT_WRAP;
	return true;
}

static bool run_fonts(struct call *call)
{
	GPtrArray *families = typeface_families();

	for (unsigned int i = 0; i < families->len; i++)
		reply_text(call, families->pdata[i]);
	g_ptr_array_unref(families);
	return true;
}

static void draw(struct box clip, struct box box, const struct text_style *style, uint32_t colour,
		 const char *text)
{
	cairo_t *cr = cairo_create(canvas.surface);

	cairo_rectangle(cr, clip.x, clip.y, clip.width, clip.height);
	cairo_clip(cr);
	cairo_set_source_rgb(cr, (colour >> 16 & 0xff) / 255.0, (colour >> 8 & 0xff) / 255.0,
			     (colour & 0xff) / 255.0);
	font_draw(cr, style, box, text);
	cairo_destroy(cr);
}

static bool run_text(struct call *call)
{
	const struct arg *args = call->args;
	int width = args[2].number, height = args[3].number;
	struct area area = area_at(gfx_point(args[0].number, args[1].number), width, height);
	uint32_t colour = call->count > 7 ? args[7].colour : (uint32_t)gfx.settings[TXT_COLOUR];
	struct text_style style = chosen_style();
	struct box clip;

	if (!check_text(args[4].text, call->error))
		return false;
	style.across = call->count > 5 ? args[5].number : ALIGN_START;
	style.down = call->count > 6 ? args[6].number : ALIGN_START;
	clip = raster_begin(area);
	if (box_empty(clip))
		return true;
	if (call->count > 8)
		raster_fill(clip, area, args[8].colour);
	/* An area of this size that meets the canvas has a corner that fits an int. */
	draw(clip, (struct box){ (int)area.left, (int)area.top, width, height }, &style, colour,
	     args[4].text);
	raster_end(clip);
	return true;
}

static bool run_text_size(struct call *call)
{
	struct text_style style = chosen_style();
	const char *text = call->args[0].text;
	long long lines = 1;

	if (!check_text(text, call->error))
		return false;
	for (const char *at = text; *at; at++)
		lines += at[0] == '\n' && at[1];
	return reply_int(call, (long long)ceil(font_width(&style, text))) &&
	       reply_int(call, lines * font_line_height(&style));
}

static void save(void)
{
	saved = chosen;
}

static void finish(bool failed)
{
	if (failed)
		chosen = saved;
}

#define BOX		"x:int y:int width:int(0..2147483647) height:int(0..2147483647) "
#define ALIGNMENT	"[across:left|centre|right] [down:top|middle|bottom] "

static const struct command commands[] = {
	{ "font", "name:text size:int(1.." G_STRINGIFY(FONT_MAX_SIZE) ") [fit:wrap|cut|shrink]",
	  "Chooses an installed font for text, such as Inter:bold, and its size in pixels.",
	  run_font },
	{ "fonts", "", "Returns the installed font families.", run_fonts },
	{ "text", BOX "text:text " ALIGNMENT "[colour:colour] [background:colour]",
	  "Draws anti-aliased UTF-8 text within a box.", run_text },
	{ "text_size", "text:text", "Returns the width and height that text needs, unwrapped.",
	  run_text_size },
	{}
};

static const struct module font_text = {
	.title = "Text",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.stop = typefaces_free,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(font_text)
