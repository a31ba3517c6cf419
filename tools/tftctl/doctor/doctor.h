/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * tftctl doctor. It only reads, and opens no device: the first to open a DRM
 * card becomes its master, and the last to close it redraws the console.
 */
#ifndef TFTCTL_DOCTOR_H
#define TFTCTL_DOCTOR_H

#include <sys/types.h>

#include "report.h"

/* A pattern for where the packages and "make install" put the data. */
#define SHARED	"/usr{,/local}/share/tftkit"

enum role { DISPLAY, TOUCH_CHIP, TOUCHSCREEN, BACKLIGHT, GPIO, ADC, FPGA };

struct kind {
	const char *compatible;
	enum role role;
	const char *driver;	/* NULL if tftkit has one only under another compatible */
	const char *module;	/* NULL if it has the driver's name */
	const char *overlays;	/* without a driver: those of tftkit that replace the node */
};

/* A node of the device tree that the doctor knows. */
struct part {
	const struct kind *kind;
	const char *node;
	const char *device;	/* under /sys/bus, or NULL */
	const char *title;	/* such as "display spi0.0" */
};

/* main.c: given the words after "doctor". Returns the exit status. */
int run_doctor(const char *socket_path, char **words);

/* parts.c */
bool part_find(struct part *part, const char *node);
/* Takes @node for a part of @kind, whatever its compatible. */
void part_init(struct part *part, const char *node, const struct kind *kind);
bool part_is_tftkits(const struct part *part);
const char *part_bus(const struct part *part);
const char *part_module(const struct part *part);
/* Where its driver is in sysfs once the module is loaded. */
const char *part_driver_directory(const struct part *part);
/* The name of whichever driver is bound to @device, or NULL. */
const char *device_driver(const char *device);

/* binding.c: returns whether the right driver has the part, and otherwise says why not. */
bool check_binding(const struct part *part);
void report_foreign(const struct part *part);
void report_bind(const struct part *part);
void report_rebind(const struct part *part);

/* overlay.c */
void report_no_overlay(void);
/* The file that names the overlays, or words for it. */
const char *boot_config(void);
void report_parameter(const char *parameter);

/* module.c */
void report_unloaded(const struct part *part);

/* description.c: returns false if it reported a problem. */
bool check_firmware(const struct part *part);
/* NULL for a part that needs none. */
const char *firmware_name(const struct part *part);

/* clock.c */
void check_clock(const struct part *part);

/* display.c and touch.c: for parts that are bound. */
void check_display(const struct part *part);
void check_touchscreen(const struct part *part);

/* master.c: returns the master of /dev/dri/@card, 0 for none, or -1 if that is unknown. */
pid_t check_master(const char *card);

/* log.c: the kernel's last error that holds @words and is at most @age_s old, or NULL. */
const char *log_last_error(const char *words, int age_s);
#define ANY_AGE	G_MAXINT

/* access.c */
void access_choose_user(const char *name);
bool user_may(const char *path, int mode);
/* Reports that the user may not, with the remedy. @usual_group is for a file of root's. */
void report_denied(const char *path, int mode, const char *usual_group);
/* For a device that the user needs only while no tftd serves it. */
void check_device_access(const char *path, int mode, const char *usual_group);

/* service.c */
struct service {
	bool running;
	pid_t pid;		/* 0 if it is unknown */
	bool lacks_touch;	/* it drives a display, and says that it has no touchscreen */
};

extern struct service service;

void check_service(const char *socket_path);

#endif
