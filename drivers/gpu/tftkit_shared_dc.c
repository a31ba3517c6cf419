// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A D/C line that the panels of one SPI bus may share. gpiolib lets a line be taken twice,
 * but keeps no count, and would free it under one panel when the other is unbound.
 */
#include <linux/cleanup.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>

#include "tftkit_bus.h"

struct dc_user {
	struct list_head node;
	struct gpio_desc *line;
	const struct spi_controller *host;
};

static DEFINE_MUTEX(users_lock);	/* guards users, and taking and freeing their lines */
static LIST_HEAD(users);

static bool in_use(const struct dc_user *like)
{
	const struct dc_user *user;

	list_for_each_entry(user, &users, node)
		if (user->line == like->line && user->host == like->host)
			return true;
	return false;
}

static void release(void *data)
{
	struct dc_user *user = data;

	guard(mutex)(&users_lock);
	list_del(&user->node);
	if (!in_use(user))
		gpiod_put(user->line);
}

static int take(struct dc_user *user, struct device *dev)
{
	guard(mutex)(&users_lock);

	user->line = gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (PTR_ERR(user->line) == -EBUSY) {
		user->line = gpiod_get(dev, "dc", GPIOD_ASIS | GPIOD_FLAGS_BIT_NONEXCLUSIVE);
		if (!IS_ERR(user->line) && !in_use(user))
			return -EBUSY;
	}
	if (IS_ERR(user->line))
		return PTR_ERR(user->line);

	list_add(&user->node, &users);
	return 0;
}

/* The line is the device's until it is unbound. Set it only under the SPI bus's lock. */
struct gpio_desc *tftkit_get_shared_dc(struct spi_device *spi)
{
	struct dc_user *user = devm_kzalloc(&spi->dev, sizeof(*user), GFP_KERNEL);
	int ret;

	if (!user)
		return ERR_PTR(-ENOMEM);
	user->host = spi->controller;

	ret = take(user, &spi->dev) ?: devm_add_action_or_reset(&spi->dev, release, user);
	return ret ? ERR_PTR(ret) : user->line;
}
