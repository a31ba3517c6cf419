/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_ROTATION_H
#define TFTKIT_ROTATION_H

#include <linux/device.h>
#include <linux/property.h>

/* Reads a display node's rotation, 0 if it has none. Errors are logged against @dev. */
static inline int tftkit_read_rotation(struct device *dev, const struct fwnode_handle *display,
				       u32 *degrees)
{
	*degrees = 0;
	if (!fwnode_property_present(display, "rotation"))
		return 0;

	if (fwnode_property_count_u8(display, "rotation") != sizeof(u32) ||
	    fwnode_property_read_u32(display, "rotation", degrees))
		return dev_err_probe(dev, -EINVAL, "rotation must be one cell, such as <90>\n");
	if (*degrees % 90 || *degrees >= 360)
		return dev_err_probe(dev, -EINVAL, "rotation is %u; it must be 0, 90, 180 or 270\n",
				     *degrees);
	return 0;
}

#endif
