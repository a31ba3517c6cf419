// SPDX-License-Identifier: GPL-2.0-or-later
/* What a viewer sees of the HX8357D's memory, as a PPM file in debugfs. */
#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/unaligned.h>

#include "hx8357d.h"

#define HEADER_BYTES	(sizeof("P6\n320 480\n255\n") - 1)
#define FILE_BYTES	(HEADER_BYTES + HX_COLUMNS * HX_LINES * 3)

/* The panel at one moment, so that a picture cannot span two updates. */
struct instant {
	struct hx_registers regs;
	bool driven;
	unsigned int light;
	u32 memory[HX_COLUMNS * HX_LINES];
};

/* Turns a point of the upright picture into one of the glass held at rotation 0. */
void tftsim_unrotate(u32 mounting, int *x, int *y)
{
	int across = *x, down = *y;

	if (mounting == 90) {
		*x = HX_COLUMNS - 1 - down;
		*y = across;
	} else if (mounting == 180) {
		*x = HX_COLUMNS - 1 - across;
		*y = HX_LINES - 1 - down;
	} else if (mounting == 270) {
		*x = down;
		*y = HX_LINES - 1 - across;
	}
}

static unsigned int line_shown_at(const struct hx_registers *regs, unsigned int gate)
{
	unsigned int into_area = gate - regs->top_lines;

	if (!regs->scrolling || into_area >= regs->scroll_lines)
		return gate;
	/* A start left over from another area may lie before this one. */
	return regs->top_lines + (into_area + regs->scroll_start - regs->top_lines +
				  HX_LINES * regs->scroll_lines) % regs->scroll_lines;
}

/* At rotation 0, with the gates reversed, the memory's first cell is bottom right. */
static u32 colour_at(const struct instant *now, int x, int y)
{
	const struct hx_registers *regs = &now->regs;
	unsigned int gate = regs->panel & HX_PANEL_GS ? HX_LINES - 1 - y : y;
	u32 rgb = now->memory[line_shown_at(regs, gate) * HX_COLUMNS + HX_COLUMNS - 1 - x];

	/* The glass is BGR, and either of two bits makes up for that. */
	if (!(regs->panel & HX_PANEL_BGR) == !(regs->madctl & HX_MADCTL_BGR))
		rgb = (rgb & 0xff) << 16 | (rgb & 0xff00) | (rgb >> 16 & 0xff);
	return regs->inverted ? ~rgb : rgb;
}

static u32 dim(u8 colour, unsigned int light)
{
	return colour * light / TFTSIM_HIGH;
}

static u8 *render_row(const struct instant *now, u32 mounting, int row, int width, u8 *out)
{
	unsigned int light = now->light;
	int column;

	for (column = 0; column < width; column++) {
		int x = column, y = row;
		u32 rgb;

		tftsim_unrotate(mounting, &x, &y);
		rgb = now->driven ? colour_at(now, x, y) : 0xffffff;
		if (light != TFTSIM_HIGH)
			rgb = dim(rgb >> 16, light) << 16 | dim(rgb >> 8, light) << 8 |
				dim(rgb, light);
		put_unaligned_be24(rgb, out);
		out += 3;
	}
	return out;
}

static int glass_open(struct inode *inode, struct file *file)
{
	const struct hx8357d *hx = inode->i_private;
	int width = hx->mounting % 180 ? HX_LINES : HX_COLUMNS;
	int height = HX_COLUMNS * HX_LINES / width, row;
	struct instant *now __free(kvfree) = kvmalloc(sizeof(*now), GFP_KERNEL);
	u8 *out = now ? kvmalloc(FILE_BYTES, GFP_KERNEL) : NULL;

	if (!out)
		return -ENOMEM;
	file->private_data = out;

	scoped_guard(tftsim) {
		now->regs = hx->regs;
		now->driven = hx_powered(hx) && hx->regs.awake && hx->regs.display_on;
		now->light = tftsim_pin_level(hx->backlight_pin);
		memcpy(now->memory, hx->memory, sizeof(now->memory));
	}

	out += sprintf(out, "P6\n%d %d\n255\n", width, height);
	for (row = 0; row < height; row++)
		out = render_row(now, hx->mounting, row, width, out);
	return 0;
}

static ssize_t glass_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	return simple_read_from_buffer(to, size, pos, file->private_data, FILE_BYTES);
}

static int glass_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static const struct file_operations glass_fops = {
	.open = glass_open,
	.read = glass_read,
	.release = glass_release,
};

void hx_glass_init(struct hx8357d *hx)
{
	debugfs_create_file("glass", 0444, tftsim_debugfs, hx, &glass_fops);
}
