/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What older kernels lack. The drivers are written for the newest Linux 6.12, and Kbuild
 * includes this in each of their files. include/compat stands in for renamed headers.
 *
 * Stable releases take in newer interfaces, so version numbers say little. For each
 * "LACKS_word" below that has a header's name beside it, Kbuild looks for the word in that
 * header, or for the pattern that follows the name, and defines the macro if it is not there.
 */
#ifndef TFTKIT_COMPAT_H
#define TFTKIT_COMPAT_H

#include <linux/version.h>

#ifdef LACKS_probe_new /* linux/i2c.h */
#define TFTKIT_I2C_PROBE(function)	.probe = (function)
#else
#define TFTKIT_I2C_PROBE(function)	.probe_new = (function)
#endif

#ifdef LACKS_sized_strscpy /* linux/string.h */
#include <linux/string.h>

#define STRSCPY_SIZED(to, from, size, ...)	((strscpy)(to, from, size))
#define strscpy(to, from, size...)	STRSCPY_SIZED(to, from, ##size, sizeof(to))
#endif

#ifdef LACKS_device_property_match_property_string /* linux/property.h */
#include <linux/property.h>
#include <linux/string.h>

static inline int device_property_match_property_string(struct device *dev, const char *name,
							const char * const *choices, size_t count)
{
	const char *value;

	return device_property_read_string(dev, name, &value) ?:
	       match_string(choices, count, value);
}
#endif

#ifdef LACKS_iio_trigger_poll_nested /* linux/iio/trigger.h */
#define iio_trigger_poll_nested		iio_trigger_poll_chained
#endif

#ifdef LACKS_DEFINE_SHOW_STORE_ATTRIBUTE /* linux/seq_file.h */
#define DEFINE_SHOW_STORE_ATTRIBUTE(name)						\
static int name##_open(struct inode *inode, struct file *file)				\
{											\
	return single_open(file, name##_show, inode->i_private);			\
}											\
static const struct file_operations name##_fops = {					\
	.owner = THIS_MODULE, .open = name##_open, .release = single_release,		\
	.read = seq_read, .write = name##_write, .llseek = seq_lseek,			\
}
#endif

#ifdef LACKS_FREE_KVFREE /* linux/slab.h DEFINE_FREE.kvfree */
#include <linux/cleanup.h>
#include <linux/slab.h>

DEFINE_FREE(kvfree, void *, kvfree(_T))
#endif

#ifdef LACKS_devm_pwmchip_alloc /* linux/pwm.h */
#include <linux/device.h>
#include <linux/pwm.h>

static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int channels,
						  size_t data_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + data_size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = channels;
	return chip;
}

static inline void *pwmchip_get_drvdata(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

/* The rest is for the display's files alone. */
#ifdef TFTKIT_COMPAT_DISPLAY

/* Declared, but not exported. */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 12
#include <linux/device.h>

#define device_is_bound(dev)	(READ_ONCE((dev)->links.status) == DL_DEV_DRIVER_BOUND)
#endif

/*
 * Before Linux 6.6 the helper takes the SPI bus's lock itself, and sets D/C outside it. That
 * deadlocks under our lock, and garbles a D/C line that two panels share. No header shows
 * which kind a kernel has, so these replacements are right for both.
 */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 6
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include <drm/drm_mipi_dbi.h>

static inline int compat_dbi_transfer(struct spi_device *spi, u32 clock_hz, u8 word_bits,
				      const void *bytes, size_t length)
{
	size_t most = ALIGN_DOWN(spi_max_transfer_size(spi), 2), sent;
	int ret = 0;

	for (sent = 0; sent < length && !ret; sent += min(length - sent, most)) {
		struct spi_transfer transfer = {
			.tx_buf = bytes + sent, .len = min(length - sent, most),
			.speed_hz = clock_hz, .bits_per_word = word_bits,
		};
		struct spi_message message;

		spi_message_init_with_transfers(&message, &transfer, 1);
		ret = spi_sync_locked(spi, &message);
	}
	return ret;
}

static inline int compat_dbi_send(struct mipi_dbi *dbi, bool is_data, const u8 *bytes,
				  size_t length)
{
	struct spi_device *spi = dbi->spi;
	int ret;

	spi_bus_lock(spi->controller);
	gpiod_set_value_cansleep(dbi->dc, is_data);
	ret = compat_dbi_transfer(spi, mipi_dbi_spi_cmd_max_speed(spi, length), 8, bytes, length);
	spi_bus_unlock(spi->controller);
	return ret;
}

static inline int compat_dbi_command(struct mipi_dbi *dbi, u8 *opcode, u8 *parameters,
				     size_t length)
{
	int ret = compat_dbi_send(dbi, false, opcode, 1);

	return ret || !length ? ret : compat_dbi_send(dbi, true, parameters, length);
}

static inline int compat_dbi_init(struct spi_device *spi, struct mipi_dbi *dbi,
				  struct gpio_desc *dc)
{
	int ret = mipi_dbi_spi_init(spi, dbi, dc);

	if (dc)
		dbi->command = compat_dbi_command;
	return ret;
}

#define mipi_dbi_spi_init	compat_dbi_init
#define mipi_dbi_spi_transfer	compat_dbi_transfer
#endif

#ifdef LACKS_drm_gem_begin_shadow_fb_access /* drm/drm_gem_atomic_helper.h */
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

static inline int drm_gem_begin_shadow_fb_access(struct drm_plane *plane,
						 struct drm_plane_state *state)
{
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(state);

	return state->fb ? drm_gem_fb_vmap(state->fb, shadow->map, shadow->data) : 0;
}

#define drm_gem_end_shadow_fb_access	drm_gem_cleanup_shadow_fb
#endif

#ifdef LACKS_drm_atomic_helper_check_crtc_primary_plane /* drm/drm_atomic_helper.h */
#define drm_atomic_helper_check_crtc_primary_plane(state) \
	drm_atomic_helper_check_crtc_state(state, false)
#endif

/* What a struct drm_driver must name on one kernel, and need not or cannot on another. */
#ifdef LACKS_gem_prime_mmap /* drm/drm_drv.h */
#define COMPAT_PRIME_OPS
#else
#include <drm/drm_prime.h>

#define COMPAT_PRIME_OPS	.prime_handle_to_fd = drm_gem_prime_handle_to_fd,	\
				.prime_fd_to_handle = drm_gem_prime_fd_to_handle,	\
				.gem_prime_mmap = drm_gem_prime_mmap,
#endif

#ifdef LACKS_fbdev_probe /* drm/drm_drv.h */
#define TFTKIT_DRM_DRIVER_OPS(...)	COMPAT_PRIME_OPS .date = "0"
#else
#define TFTKIT_DRM_DRIVER_OPS(probe)	COMPAT_PRIME_OPS .fbdev_probe = (probe)
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION
#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

/* Without a client for every driver, tftkit_fbdev_client.c is ours. */
#ifdef LACKS_drm_client_setup_with_fourcc /* drm/drm_client_setup.h */
#define drm_client_setup_with_fourcc	tftkit_fbdev_client_setup
void tftkit_fbdev_client_setup(struct drm_device *drm, u32 format);
#else
#include <drm/drm_client_setup.h>
#endif

#ifndef LACKS_fb_dirty /* drm/drm_fb_helper.h */
#define compat_fb_helper_size		sizeof(struct drm_fb_helper)
#define compat_fb_info(helper)		((helper)->info)
#define compat_fb_defio(helper)		(&(helper)->fbdefio)
#define compat_fb_on_damage(helper, dirty) do {					\
	static const struct drm_fb_helper_funcs funcs = { .fb_dirty = (dirty) };	\
	(helper)->funcs = &funcs;							\
} while (0)
#define compat_fb_prepare		drm_fb_helper_prepare
#define compat_fb_configure		drm_fb_helper_initial_config

#ifdef LACKS_drm_fb_helper_alloc_info /* drm/drm_fb_helper.h drm_fb_helper_alloc_info.struct */
#define drm_fb_helper_alloc_info	compat_fb_info
#endif

#else /* Linux 6.1, whose helper has one struct fb_deferred_io for all devices. */

struct compat_fb_helper {
	struct drm_fb_helper base;
	struct fb_deferred_io defio;
	int (*dirty)(struct drm_fb_helper *helper, struct drm_clip_rect *clip);
};

#define to_compat_fb_helper(helper)	container_of(helper, struct compat_fb_helper, base)
#define compat_fb_helper_size		sizeof(struct compat_fb_helper)
#define compat_fb_info(helper)		((helper)->fbdev)
#define compat_fb_defio(helper)		(&to_compat_fb_helper(helper)->defio)
#define compat_fb_on_damage(helper, function)	(to_compat_fb_helper(helper)->dirty = (function))
#define drm_fb_helper_alloc_info	drm_fb_helper_alloc_fbi
#define drm_fb_helper_unregister_info	drm_fb_helper_unregister_fbi

/* The helper's own worker drops a clip that ends at x = 0; see fbdev_dirty(). */
static inline void compat_fb_damage_worker(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct drm_clip_rect clip;

	spin_lock_irq(&helper->damage_lock);
	clip = helper->damage_clip;
	helper->damage_clip = (struct drm_clip_rect){ .x1 = U16_MAX, .y1 = U16_MAX };
	spin_unlock_irq(&helper->damage_lock);

	to_compat_fb_helper(helper)->dirty(helper, &clip);
}

static inline void compat_fb_prepare(struct drm_device *drm, struct drm_fb_helper *helper,
				     unsigned int bpp, const struct drm_fb_helper_funcs *funcs)
{
	drm_fb_helper_prepare(drm, helper, funcs);
	helper->preferred_bpp = bpp;
	INIT_WORK(&helper->damage_work, compat_fb_damage_worker);
}

static inline int compat_fb_configure(struct drm_fb_helper *helper)
{
	return drm_fb_helper_initial_config(helper, helper->preferred_bpp);
}

static inline void drm_fb_helper_unprepare(struct drm_fb_helper *helper)
{
}

#undef FB_GEN_DEFAULT_DEFERRED_SYSMEM_OPS
#undef FB_DEFAULT_DEFERRED_OPS
#define FB_GEN_DEFAULT_DEFERRED_SYSMEM_OPS(...)
#define FB_DEFAULT_DEFERRED_OPS(...)							\
	.fb_read = drm_fb_helper_sys_read, .fb_write = drm_fb_helper_sys_write,		\
	.fb_fillrect = drm_fb_helper_sys_fillrect, .fb_copyarea = drm_fb_helper_sys_copyarea, \
	.fb_imageblit = drm_fb_helper_sys_imageblit, .fb_mmap = fb_deferred_io_mmap

#endif /* LACKS_fb_dirty */
#endif /* CONFIG_DRM_FBDEV_EMULATION */
#endif /* TFTKIT_COMPAT_DISPLAY */
#endif
