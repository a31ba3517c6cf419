/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the simulator's hosts and chip models share. No driver header belongs here. */
#ifndef TFTSIM_H
#define TFTSIM_H

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>

/* Guards the whole simulated board. Every callback in this file runs under it. */
extern spinlock_t tftsim_lock;
unsigned long tftsim_enter(void);
void tftsim_leave(unsigned long flags);
DEFINE_LOCK_GUARD_0(tftsim, _T->flags = tftsim_enter(), tftsim_leave(_T->flags),
		    unsigned long flags)

extern struct dentry *tftsim_debugfs;

/* Parts: whatever a test can control or count. */

#define TFTSIM_MAX_ARGS	4

struct tftsim_part;

struct tftsim_control {
	const char *name;
	u8 min_args, max_args;
	int (*run)(struct tftsim_part *part, const int *args, int count);
	bool shared;		/* every part that has it takes it, and not only the first */
};

struct tftsim_part {
	struct list_head node;
	const char *name;
	const struct tftsim_control *controls;	/* ends with an empty entry */
	void (*show)(struct tftsim_part *part, struct seq_file *m);
};

void tftsim_add_part(struct tftsim_part *part);
void tftsim_stat(struct seq_file *m, const struct tftsim_part *part, const char *name, u64 value);
__printf(2, 3) void tftsim_violation(const struct tftsim_part *part, const char *fmt, ...);
u32 tftsim_property(const struct device *dev, const char *name, u32 fallback);

/* Time on the wire. */

void tftsim_clock_init(void);
u64 tftsim_wire_ns(u64 bits, u32 clock_hz);
u64 tftsim_message_ns(void);
void tftsim_finish_message(ktime_t start, u64 wire_ns);

/* Faults of a bus. */

enum tftsim_fault_kind { TFTSIM_ERROR, TFTSIM_TIMEOUT, TFTSIM_NOISE };

#define TFTSIM_TIMEOUT_NS	(200 * NSEC_PER_MSEC)	/* the least that the SPI core waits */

struct tftsim_bus_faults {
	enum tftsim_fault_kind kind;
	unsigned int after, due, span;
	u32 seed;
	u64 errors, timeouts;
};

/* What becomes of one message. */
struct tftsim_fate {
	int error;
	unsigned int bytes;	/* those that get through all the same */
};

int tftsim_faults_arm(struct tftsim_bus_faults *faults, enum tftsim_fault_kind kind,
		      const int *args, int count);
struct tftsim_fate tftsim_faults_judge(struct tftsim_bus_faults *faults, unsigned int bytes);
void tftsim_faults_show(const struct tftsim_bus_faults *faults, const struct tftsim_part *part,
			struct seq_file *m);

/* System sleep. These two are called without the lock. */

void tftsim_sleep_init(void);
extern const struct dev_pm_ops tftsim_sleep_pm_ops;

/* Pins: nets that the host, or a chip, or both may drive. */

#define TFTSIM_PINS	64
#define TFTSIM_NO_PIN	TFTSIM_PINS	/* reads high; driving it does nothing */
#define TFTSIM_FLOAT	(-1)
#define TFTSIM_LOW	0
#define TFTSIM_HIGH	255		/* what lies between is a PWM duty */

enum tftsim_driver { TFTSIM_BY_HOST, TFTSIM_BY_PWM, TFTSIM_BY_CHIP, TFTSIM_DRIVERS };

struct tftsim_watch {
	struct tftsim_watch *next;
	u32 pin;
	void (*changed)(struct tftsim_watch *watch, int level);
};

void tftsim_pin_drive(u32 pin, enum tftsim_driver driver, int level);
int tftsim_pin_driven(u32 pin, enum tftsim_driver driver);
int tftsim_pin_level(u32 pin);
void tftsim_pin_pull_up(u32 pin);
void tftsim_pin_watch(struct tftsim_watch *watch);
u32 tftsim_pin_property(const struct device *dev, const char *name);

/* The glass. */

#define TFTSIM_GLASS_WIDTH	320	/* at rotation 0 */
#define TFTSIM_GLASS_HEIGHT	480

void tftsim_unrotate(u32 mounting, int width, int height, int *x, int *y);

/* SPI targets. */

struct tftsim_spi_bytes {
	const u8 *mosi;		/* a 9-bit word is a u16 in the CPU's order */
	u8 *miso;		/* preset to what an undriven line reads */
	unsigned int length;
	u32 clock_hz;
	u32 mode;
	bool nine_bits;
	bool listening;		/* the host has let go of its data line, and reads that */
	ktime_t time;		/* when the first bit is on the wire */
};

struct tftsim_spi_target {
	struct list_head node;
	struct device_node *bus;
	u32 chip_select;
	u64 wire_ns;
	void (*exchange)(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes);
	void (*deselect)(struct tftsim_spi_target *target);
	/* An injected fault ended a message early, so what came before may stay unfinished. */
	void (*lost)(struct tftsim_spi_target *target);
};

int tftsim_spi_attach(struct tftsim_spi_target *target, struct device *dev);

/* I2C targets. */

struct tftsim_i2c_target {
	struct list_head node;
	struct device_node *bus;
	u32 address;
	/* Returns whether the chip acknowledged. @time is when the data starts. */
	bool (*transfer)(struct tftsim_i2c_target *target, struct i2c_msg *msg, ktime_t time);
};

int tftsim_i2c_attach(struct tftsim_i2c_target *target, struct device *dev);

#define TFTSIM_DRIVER(_name, _compatible, _probe)					\
	TFTSIM_PM_DRIVER(_name, _compatible, _probe, NULL)

#define TFTSIM_PM_DRIVER(_name, _compatible, _probe, _pm)				\
	struct platform_driver tftsim_##_name##_driver = {				\
		.driver = {								\
			.name = "tftsim-" #_name,					\
			.of_match_table = (const struct of_device_id[]) {		\
				{ .compatible = (_compatible) }, { }			\
			},								\
			.suppress_bind_attrs = true,					\
			.pm = (_pm),							\
		},									\
		.probe = (_probe),							\
	}

extern struct platform_driver tftsim_gpio_driver, tftsim_spi_driver, tftsim_i2c_driver,
	tftsim_pwm_driver, tftsim_panel_driver, tftsim_fingers_driver, tftsim_stmpe_driver,
	tftsim_tsc2007_driver, tftsim_ft5336_driver, tftsim_mcp3208_driver, tftsim_pixi_driver,
	tftsim_adc128s022_driver;

#endif
