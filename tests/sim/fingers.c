// SPDX-License-Identifier: GPL-2.0-or-later
/* Fingers, placed by pixels of the upright picture. */
#include "touch.h"

#define DEFAULT_FORCE	50

struct tftsim_finger tftsim_fingers[TFTSIM_FINGERS];
static LIST_HEAD(sensors);
static u32 mounting;

void tftsim_sense(struct tftsim_sensor *sensor)
{
	guard(tftsim)();
	list_add_tail(&sensor->node, &sensors);
}

void tftsim_notify_sensor(void)
{
	struct tftsim_sensor *sensor;

	list_for_each_entry(sensor, &sensors, node)
		sensor->changed(sensor);
}

int tftsim_touch(struct tftsim_part *part, const int *args, int count)
{
	struct tftsim_finger finger = {
		true, args[0], args[1], count > 2 ? args[2] : DEFAULT_FORCE
	};
	unsigned int which = count > 3 ? args[3] : 0;

	tftsim_unrotate(mounting, TFTSIM_GLASS_WIDTH, TFTSIM_GLASS_HEIGHT, &finger.x, &finger.y);
	if (finger.x < 0 || finger.x >= TFTSIM_GLASS_WIDTH || finger.y < 0 ||
	    finger.y >= TFTSIM_GLASS_HEIGHT || finger.force < 10 || finger.force > 100 ||
	    which >= TFTSIM_FINGERS)
		return -ERANGE;

	tftsim_fingers[which] = finger;
	tftsim_notify_sensor();
	return 0;
}

int tftsim_release(struct tftsim_part *part, const int *args, int count)
{
	int i;

	if (count && (args[0] < 0 || args[0] >= TFTSIM_FINGERS))
		return -ERANGE;

	for (i = 0; i < TFTSIM_FINGERS; i++) {
		if (tftsim_fingers[i].down && (!count || i == args[0])) {
			tftsim_fingers[i].down = false;
			tftsim_fingers[i].lifted = ktime_get();
		}
	}
	tftsim_notify_sensor();
	return 0;
}

static struct tftsim_part fingers_part = {
	.name = "fingers",
	.controls = (const struct tftsim_control[]) {
		{ "touch", 2, 4, tftsim_touch },
		{ "release", 0, 1, tftsim_release },
		{ }
	},
};

static int fingers_probe(struct platform_device *pdev)
{
	mounting = tftsim_property(&pdev->dev, "tftsim,mounting", 0);
	tftsim_add_part(&fingers_part);
	return 0;
}

TFTSIM_DRIVER(fingers, "tftsim,fingers", fingers_probe);
