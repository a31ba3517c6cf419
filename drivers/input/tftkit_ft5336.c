// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * FocalTech FT5336, FT6206 and FT6236.
 *
 * Nothing is written to the chip and either style of its INT pin will do, so a
 * reset by the display, which may share the line, takes nothing away.
 */
#include <linux/bitfield.h>
#include <linux/i2c.h>
#include <linux/input/mt.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include <tftkit/retry.h>

#include "tftkit_touch.h"

#define FT_STATUS		0x02
#define  STATUS_COUNT		GENMASK(3, 0)
#define FT_EVENT		GENMASK(15, 14)
#define  EVENT_DOWN		0
#define  EVENT_HELD		2
#define FT_ID			GENMASK(15, 12)
#define FT_COORDINATE		GENMASK(11, 0)

#define MIN_CONTACTS		2	/* for a device that is made by name */
#define MAX_CONTACTS		5

/* How long the chip may stay silent after a reset; its true start-up time is unknown. */
#define BOOT_MS			1000
static_assert(BOOT_MS <= TFTKIT_RETRY_MS);

struct ft_contact {
	__be16 event_x, id_y;
	u8 weight, area;
} __packed;

struct ft_report {
	u8 status;
	struct ft_contact contacts[MAX_CONTACTS];
} __packed;

struct ft5336 {
	struct tftkit_touch touch;
	struct i2c_client *client;
	unsigned int max_contacts, pressed;
};

static int read_report(struct ft5336 *ft, struct ft_report *report, unsigned int contacts)
{
	int size = offsetof(struct ft_report, contacts[contacts]);
	int ret = i2c_smbus_read_i2c_block_data(ft->client, FT_STATUS, size, (u8 *)report);

	if (ret != size)
		return ret < 0 ? ret : -EIO;

	/* Some firmware shows an impossible count until it is first touched. */
	ret = FIELD_GET(STATUS_COUNT, report->status);
	return ret <= ft->max_contacts ? ret : 0;
}

static bool is_down(const struct ft_contact *contact)
{
	unsigned int event = FIELD_GET(FT_EVENT, be16_to_cpu(contact->event_x));

	return event == EVENT_DOWN || event == EVENT_HELD;
}

static bool all_down(const struct ft_contact *contact, unsigned int count)
{
	while (count && is_down(contact++))
		count--;
	return !count;
}

/* A contact that lifts may keep its record, so those that stay can be in any. */
static int read_everything(struct ft5336 *ft, struct ft_report *report)
{
	int count = read_report(ft, report, ft->max_contacts), records;

	for (records = 0; count > 0 && records < ft->max_contacts; records++)
		count -= is_down(&report->contacts[records]);
	return count < 0 ? count : records;
}

static void report_contacts(struct ft5336 *ft, const struct ft_contact *contact, unsigned int count)
{
	struct input_dev *input = ft->touch.input;

	for (ft->pressed = 0; count; count--, contact++) {
		u16 event_x = be16_to_cpu(contact->event_x), id_y = be16_to_cpu(contact->id_y);
		int slot;

		slot = is_down(contact) ? input_mt_get_slot_by_key(input, FIELD_GET(FT_ID, id_y)) :
					  -1;
		if (slot < 0)
			continue;

		input_mt_slot(input, slot);
		input_mt_report_slot_state(input, MT_TOOL_FINGER, true);
		tftkit_touch_report_position(&ft->touch, true, FIELD_GET(FT_COORDINATE, event_x),
					     FIELD_GET(FT_COORDINATE, id_y));
		input_report_abs(input, ABS_MT_PRESSURE, max_t(u8, contact->weight, 1));
		ft->pressed++;
	}
	input_mt_sync_frame(input);
	tftkit_touch_sync(&ft->touch, ft->pressed);
}

static void ft5336_release(struct tftkit_touch *touch)
{
	report_contacts(container_of(touch, struct ft5336, touch), NULL, 0);
}

static int ft5336_poll(struct tftkit_touch *touch)
{
	struct ft5336 *ft = container_of(touch, struct ft5336, touch);
	struct ft_report report;
	int count;

	/* Each record is half a millisecond of a slow bus, so guess that the count is unchanged. */
	count = read_report(ft, &report, ft->pressed);
	if (count > 0 && (count != ft->pressed || !all_down(report.contacts, count)))
		count = read_everything(ft, &report);
	if (count < 0)
		return count;

	report_contacts(ft, report.contacts, count);
	return ft->pressed ? TFTKIT_PRESSED : TFTKIT_IDLE;
}

static int ft5336_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct ft_report report;
	struct ft5336 *ft;
	int ret;

	ft = devm_kzalloc(dev, sizeof(*ft), GFP_KERNEL);
	if (!ft)
		return -ENOMEM;

	ft->client = client;
	ft->max_contacts = (uintptr_t)i2c_get_match_data(client) ?: MIN_CONTACTS;
	ft->touch.dev = dev;
	ft->touch.irq = max(client->irq, 0);
	ft->touch.boot_ms = BOOT_MS;
	ft->touch.poll = ft5336_poll;
	ft->touch.release = ft5336_release;

	/* The ID registers differ with each panel's firmware, so an answer has to do. */
	if (tftkit_retry(read_report(ft, &report, 0)) < 0)
		return dev_err_probe(dev, -ENODEV,
				     "no FocalTech chip answers; check its wiring and address\n");

	ret = tftkit_touch_init(&ft->touch, "tftkit capacitive touchscreen", BUS_I2C);
	if (ret)
		return ret;

	/* The weight is not a force, and much firmware leaves it 0. */
	if (device_property_present(dev, "touchscreen-max-pressure"))
		input_set_abs_params(ft->touch.input, ABS_MT_PRESSURE, 0, U8_MAX, 0, 0);

	return tftkit_touch_init_axes(&ft->touch, true, 320, 480) ?:
	       input_mt_init_slots(ft->touch.input, ft->max_contacts,
				   INPUT_MT_DIRECT | INPUT_MT_DROP_UNUSED) ?:
	       tftkit_touch_register(&ft->touch);
}

static const struct of_device_id ft5336_of_ids[] = {
	{ .compatible = "tftkit,ft5336-touchscreen", .data = (void *)5 },
	{ .compatible = "tftkit,ft6206-touchscreen", .data = (void *)2 },
	{ .compatible = "tftkit,ft6236-touchscreen", .data = (void *)2 },
	{ }
};
MODULE_DEVICE_TABLE(of, ft5336_of_ids);

static struct i2c_driver ft5336_driver = {
	.driver = {
		.name = "tftkit-ft5336",
		.of_match_table = ft5336_of_ids,
		.pm = pm_sleep_ptr(&tftkit_touch_pm_ops),
	},
	TFTKIT_I2C_PROBE(ft5336_probe),
};
module_i2c_driver(ft5336_driver);

MODULE_DESCRIPTION("FocalTech FT5336, FT6206 and FT6236 touchscreen");
MODULE_LICENSE("GPL");
