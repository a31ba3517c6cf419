// SPDX-License-Identifier: GPL-2.0-or-later
/* The optional TE line, which rises as the panel ends a scan. */
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

#include "tftkit_panel.h"

/* Over a scan of the slowest glass, at about 30 Hz. */
#define EDGE_TIMEOUT_MS	50

/* A busy CPU may wake the worker later than this. It then lets a few scans go by. */
#define LATE_US		1000
#define TRIES		3

static irqreturn_t scan_ended(int irq, void *data)
{
	struct tftkit_tearing *te = data;

	atomic64_set(&te->edge_time, ktime_get());
	complete(&te->edge);
	return IRQ_HANDLED;
}

/* Returns as the next scan is about to begin. A line that is dead costs one time-out. */
void tftkit_tearing_wait(struct tftkit_panel *panel)
{
	struct tftkit_tearing *te = &panel->tearing;
	int tries = TRIES;

	if (!te->wired || (te->silent && !completion_done(&te->edge)))
		return;

	do {
		reinit_completion(&te->edge);
		te->silent = !wait_for_completion_timeout(&te->edge,
							  msecs_to_jiffies(EDGE_TIMEOUT_MS));
	} while (!te->silent && --tries &&
		 ktime_us_delta(ktime_get(), atomic64_read(&te->edge_time)) > LATE_US);

	if (te->silent)
		dev_warn_ratelimited(panel->drm.dev,
				     "no pulse on te-gpios; updates will not wait until there is\n");
}

int tftkit_tearing_init(struct tftkit_panel *panel)
{
	struct tftkit_tearing *te = &panel->tearing;
	struct device *dev = panel->drm.dev;
	struct gpio_desc *line;
	int ret;

	line = devm_gpiod_get_optional(dev, "te", GPIOD_IN);
	if (!line)
		return 0;

	init_completion(&te->edge);
	ret = IS_ERR(line) ? PTR_ERR(line) : gpiod_to_irq(line);
	if (ret >= 0)
		ret = devm_request_any_context_irq(dev, ret, scan_ended,
						   gpiod_is_active_low(line) ?
						   IRQF_TRIGGER_FALLING : IRQF_TRIGGER_RISING,
						   dev_name(dev), te);
	if (ret < 0)
		return dev_err_probe(dev, ret, "te-gpios must name a free GPIO that interrupts\n");

	te->wired = true;
	return 0;
}
