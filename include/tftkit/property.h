/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Optional properties, read so that a wrong one is named in the log. */
#ifndef TFTKIT_PROPERTY_H
#define TFTKIT_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/* Leaves @value alone if @node has no such property. Errors are logged against @dev. */
static inline int tftkit_read_cell(struct device *dev, const struct fwnode_handle *node,
				   const char *name, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u8(node, name) != sizeof(u32) ||
	    fwnode_property_read_u32(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell, a number in <>\n", name);
	return 0;
}

static inline int tftkit_read_u32(struct device *dev, const char *name, u32 min, u32 max,
				  u32 *value)
{
	int ret = tftkit_read_cell(dev, dev_fwnode(dev), name, value);

	if (!ret && device_property_present(dev, name) && (*value < min || *value > max))
		return dev_err_probe(dev, -EINVAL, "%s is %u; it must be from %u to %u\n", name,
				     *value, min, max);
	return ret;
}

static inline int tftkit_read_rotation(struct device *dev, const struct fwnode_handle *display,
				       u32 *degrees)
{
	int ret;

	*degrees = 0;
	ret = tftkit_read_cell(dev, display, "rotation", degrees);
	if (!ret && (*degrees % 90 || *degrees >= 360))
		return dev_err_probe(dev, -EINVAL, "rotation is %u; it must be 0, 90, 180 or 270\n",
				     *degrees);
	return ret;
}

#endif
