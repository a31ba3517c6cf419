/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The wakeup-source property on buses whose core, unlike that of I2C, leaves it to the driver. */
#ifndef TFTKIT_WAKEUP_H
#define TFTKIT_WAKEUP_H

#include <linux/device.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>

static inline void tftkit_undo_wakeup(void *dev)
{
	dev_pm_clear_wake_irq(dev);
	device_init_wakeup(dev, false);
}

/* @irq: 0 if none is wired. */
static inline int tftkit_init_wakeup(struct device *dev, int irq)
{
	if (!irq || !device_property_read_bool(dev, "wakeup-source"))
		return 0;

	return devm_add_action_or_reset(dev, tftkit_undo_wakeup, dev) ?:
	       device_init_wakeup(dev, true) ?: dev_pm_set_wake_irq(dev, irq);
}

#endif
