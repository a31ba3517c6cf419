// SPDX-License-Identifier: GPL-2.0-or-later
/* The display core's life cycle: probe, removal and system sleep. */
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>

#include <tftkit/property.h>

#include "tftkit_panel.h"

/* For udev to load a touch chip's core, its GPIOs and the backlight, one after the other. */
#define LATE_BACKLIGHT_MS	5000
#define BACKLIGHT_POLL_MS	20

DEFINE_DRM_GEM_FOPS(tftkit_fops);

/*
 * Rows are whole 32-bit words. With any other pitch, as on a glass 135 pixels
 * wide, the console's sys_imageblit() writes beyond the buffer, and pixman
 * refuses it.
 */
static int dumb_create(struct drm_file *file, struct drm_device *drm,
		       struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, 8), sizeof(u32));

	if (pitch * args->height > U32_MAX - PAGE_SIZE)
		return -EINVAL;
	args->pitch = pitch;
	args->size = PAGE_ALIGN(pitch * args->height);
	return drm_gem_shmem_dumb_create(file, drm, args);
}

static const struct drm_driver tftkit_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.fops = &tftkit_fops,
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table,
	.dumb_create = dumb_create,
	TFTKIT_DRM_DRIVER_OPS(tftkit_fbdev_probe),
	.name = "tftkit",
	.desc = "MIPI DBI panel that is sent only what changed",
	.major = 1,
};

static int init_mode(struct tftkit_panel *panel)
{
	const struct tftkit_controller *c = panel->controller;
	struct device *dev = panel->drm.dev;
	u32 rotation = 0;
	int ret;

	ret = c->fixed ? 0 : tftkit_read_rotation(dev, dev_fwnode(dev), &rotation);
	if (ret)
		return ret;

	panel->orientation = tftkit_orient(c->rotation + rotation);
	if (panel->orientation.transpose)
		panel->mode = (struct drm_display_mode) {
			DRM_MODE_INIT(TFTKIT_REFRESH_HZ, c->lines, c->columns,
				      c->height_mm, c->width_mm)
		};
	else
		panel->mode = (struct drm_display_mode) {
			DRM_MODE_INIT(TFTKIT_REFRESH_HZ, c->columns, c->lines,
				      c->width_mm, c->height_mm)
		};
	return 0;
}

static int register_panel(struct tftkit_panel *panel)
{
	int ret;

	ret = drm_dev_register(&panel->drm, 0);
	if (ret)
		return dev_err_probe(panel->drm.dev, ret, "cannot register the DRM device\n");

	tftkit_debugfs_init(panel);
	tftkit_fbdev_setup(&panel->drm);
	return 0;
}

/* Probe cannot wait for this itself: udev may not load the backlight until probe returns. */
static void register_worker(struct work_struct *work)
{
	struct tftkit_panel *panel = container_of(work, struct tftkit_panel, register_work.work);

	if (!tftkit_backlight_set(&panel->backlight, false)) {
		if (time_before(jiffies, panel->register_deadline)) {
			queue_delayed_work(system_freezable_wq, &panel->register_work,
					   msecs_to_jiffies(BACKLIGHT_POLL_MS));
			return;
		}
		dev_info(panel->drm.dev, "going on without the backlight\n");
	}
	register_panel(panel);
}

static int register_when_dark(struct tftkit_panel *panel)
{
	if (!panel->backlight.late)
		return register_panel(panel);

	panel->register_deadline = jiffies + msecs_to_jiffies(LATE_BACKLIGHT_MS);
	queue_delayed_work(system_freezable_wq, &panel->register_work, 0);
	return 0;
}

static void unregister_panel(void *data)
{
	struct tftkit_panel *panel = data;

	cancel_delayed_work_sync(&panel->register_work);
	if (!panel->drm.registered)
		return;

	drm_dev_unplug(&panel->drm);
	drm_atomic_helper_shutdown(&panel->drm);
}

/**
 * tftkit_probe - Drive a panel until its device is unbound
 * @dev: An SPI device, or a platform device for the 8080 bus
 * @controller: What it is
 *
 * Return: 0, or an error whose cause has been logged.
 */
int tftkit_probe(struct device *dev, const struct tftkit_controller *controller)
{
	struct tftkit_panel *panel;
	int ret;

	panel = devm_drm_dev_alloc(dev, &tftkit_drm_driver, struct tftkit_panel, drm);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	panel->controller = controller;
	INIT_DELAYED_WORK(&panel->register_work, register_worker);
	dev_set_drvdata(dev, &panel->drm);

	ret = init_mode(panel);
	if (!ret)
		ret = tftkit_bus_init(&panel->bus, dev, controller);
	if (!ret)
		ret = tftkit_power_init(panel);
	if (!ret)
		ret = tftkit_tearing_init(panel);
	if (!ret)
		ret = tftkit_script_init(panel);
	if (!ret)
		ret = tftkit_backlight_init(panel);
	if (!ret)
		ret = tftkit_flush_init(panel);
	if (!ret)
		ret = tftkit_watch_init(panel);
	if (!ret)
		ret = tftkit_kms_init(panel);
	if (!ret)
		ret = devm_add_action_or_reset(dev, unregister_panel, panel);
	return ret ?: register_when_dark(panel);
}
EXPORT_SYMBOL_GPL(tftkit_probe);

static void shut_down(struct device *dev)
{
	struct tftkit_panel *panel = to_tftkit_panel(dev_get_drvdata(dev));

	cancel_delayed_work_sync(&panel->register_work);
	drm_atomic_helper_shutdown(&panel->drm);
}

static void shut_down_spi(struct spi_device *spi)
{
	shut_down(&spi->dev);
}

static void shut_down_8080(struct platform_device *pdev)
{
	shut_down(&pdev->dev);
}

static int tftkit_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int tftkit_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(tftkit_pm_ops, tftkit_suspend, tftkit_resume);

int tftkit_register_drivers(struct tftkit_drivers *drivers, struct module *owner)
{
	int ret;

	drivers->spi.shutdown = shut_down_spi;
	drivers->spi.driver.pm = pm_sleep_ptr(&tftkit_pm_ops);
	drivers->parallel.shutdown = shut_down_8080;
	drivers->parallel.driver.pm = pm_sleep_ptr(&tftkit_pm_ops);

	ret = __spi_register_driver(owner, &drivers->spi);
	if (ret)
		return ret;
	ret = __platform_driver_register(&drivers->parallel, owner);
	if (ret)
		spi_unregister_driver(&drivers->spi);
	return ret;
}
EXPORT_SYMBOL_GPL(tftkit_register_drivers);

/* module_driver() passes @owner to both. */
void tftkit_unregister_drivers(struct tftkit_drivers *drivers, struct module *owner)
{
	platform_driver_unregister(&drivers->parallel);
	spi_unregister_driver(&drivers->spi);
}
EXPORT_SYMBOL_GPL(tftkit_unregister_drivers);

MODULE_DESCRIPTION("tftkit display core");
MODULE_LICENSE("GPL");
