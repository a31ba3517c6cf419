// SPDX-License-Identifier: GPL-2.0-or-later
/* What a viewer sees of a panel's memory, as a PPM file in debugfs. */
#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/unaligned.h>

#include "panel.h"

#define MAX_HEADER_BYTES	32

/* The panel at one moment, so that a picture cannot span two updates. */
struct instant {
	const struct panel *p;
	struct panel_registers regs;
	bool driven;
	unsigned int light;
	u32 memory[];
};

struct ppm {
	size_t size;
	u8 bytes[];
};

/* Turns a point of the upright picture into one of a glass of that size held at rotation 0. */
void tftsim_unrotate(u32 mounting, int width, int height, int *x, int *y)
{
	int across = *x, down = *y;

	if (mounting == 90) {
		*x = width - 1 - down;
		*y = across;
	} else if (mounting == 180) {
		*x = width - 1 - across;
		*y = height - 1 - down;
	} else if (mounting == 270) {
		*x = down;
		*y = height - 1 - across;
	}
}

static unsigned int line_shown_at(const struct panel_registers *regs, unsigned int gate)
{
	unsigned int into_area = gate - regs->top_lines;

	if (!regs->scrolling || into_area >= regs->scroll_lines)
		return gate;
	/* A start left over from another area may lie before this one. */
	return regs->top_lines + (into_area + regs->scroll_start - regs->top_lines +
				  1024 * regs->scroll_lines) % regs->scroll_lines;
}

static u32 colour_at(const struct instant *now, int x, int y)
{
	const struct panel_registers *regs = &now->regs;
	const struct panel_glass *glass = &now->p->glass;
	unsigned int column = glass->column + (regs->columns_reversed ? glass->width - 1 - x : x);
	unsigned int gate = glass->line + (regs->gates_reversed ? glass->height - 1 - y : y);
	u32 rgb = now->memory[line_shown_at(regs, gate) * now->p->chip->columns + column];

	if (regs->colours_swapped != !!(regs->madctl & MADCTL_BGR))
		rgb = (rgb & 0xff) << 16 | (rgb & 0xff00) | (rgb >> 16 & 0xff);
	/* Idle mode shows each colour's top bit alone. */
	if (regs->idle)
		rgb = (rgb >> 7 & 0x010101) * 0xff;
	return regs->inverted != glass->inverted ? ~rgb : rgb;
}

static u32 dim(u8 colour, unsigned int light)
{
	return colour * light / TFTSIM_HIGH;
}

static u8 *render_row(const struct instant *now, int row, int width, u8 *out)
{
	const struct panel_glass *glass = &now->p->glass;
	u32 undriven = now->p->chip->emissive ? 0 : 0xffffff;
	unsigned int light = now->light;
	int column;

	for (column = 0; column < width; column++) {
		int x = column, y = row;
		u32 rgb;

		tftsim_unrotate(glass->mounting, glass->width, glass->height, &x, &y);
		rgb = now->driven ? colour_at(now, x, y) : undriven;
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
	const struct panel *p = inode->i_private;
	size_t cells = p->chip->columns * p->chip->lines;
	int width = p->glass.mounting % 180 ? p->glass.height : p->glass.width;
	int height = p->glass.width * p->glass.height / width, row;
	struct instant *now __free(kvfree) = kvmalloc(struct_size(now, memory, cells), GFP_KERNEL);
	struct ppm *ppm;
	u8 *out;

	ppm = now ? kvmalloc(struct_size(ppm, bytes, MAX_HEADER_BYTES + 3 * cells), GFP_KERNEL) :
		    NULL;
	if (!ppm)
		return -ENOMEM;
	file->private_data = ppm;

	now->p = p;
	scoped_guard(tftsim) {
		now->regs = p->regs;
		now->driven = panel_powered(p) && p->regs.awake && p->regs.display_on;
		now->light = tftsim_pin_level(p->backlight_pin);
		memcpy(now->memory, p->memory, cells * sizeof(*p->memory));
	}

	out = ppm->bytes + sprintf(ppm->bytes, "P6\n%d %d\n255\n", width, height);
	for (row = 0; row < height; row++)
		out = render_row(now, row, width, out);
	ppm->size = out - ppm->bytes;
	return 0;
}

static ssize_t glass_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	const struct ppm *ppm = file->private_data;

	return simple_read_from_buffer(to, size, pos, ppm->bytes, ppm->size);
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

/* Reads "tftsim,glass = <column line width height>", which by default is all of the memory. */
int panel_glass_init(struct panel *p, struct device *dev)
{
	u32 part[] = { 0, 0, p->chip->columns, p->chip->lines };
	const char *name = "glass";

	of_property_read_u32_array(dev->of_node, "tftsim,glass", part, ARRAY_SIZE(part));
	if (!part[2] || !part[3] || (u64)part[0] + part[2] > p->chip->columns ||
	    (u64)part[1] + part[3] > p->chip->lines)
		return dev_err_probe(dev, -EINVAL, "tftsim,glass is not within the memory\n");

	p->glass = (struct panel_glass) {
		part[0], part[1], part[2], part[3],
		.mounting = tftsim_property(dev, "tftsim,mounting", 0),
		.inverted = of_property_read_bool(dev->of_node, "tftsim,inverted-glass"),
	};
	if (of_property_present(dev->of_node, "label"))
		name = p->part.name;
	debugfs_create_file(name, 0444, tftsim_debugfs, p, &glass_fops);
	return 0;
}
