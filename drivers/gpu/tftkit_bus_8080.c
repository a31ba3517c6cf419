// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The 8-bit parallel bus (MIPI DBI type B) on GPIOs. The controller takes a byte as WR
 * rises, and gives one while RD is low.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include <tftkit/property.h>

#include "tftkit_bus.h"

#define DATA_LINES	8
#define WR_LINE		DATA_LINES
#define WINDOW_BYTES	11
#define PIECE_PIXELS	1024

/* The PIXXI-28's least low and high times. Its set-up times are half of these. */
#define WRITE_PULSE_NS	50
#define READ_PULSE_NS	150
#define MAX_PULSE_NS	10000

/* Where ndelay() counts a timer, it can come short by a tick: 52 ns at 19.2 MHz. */
#define TICK_NS		53
#define TIMED_ROUNDS	8
#define TIMED_CALLS	32

struct parallel {
	struct gpio_desc *lines[DATA_LINES + 1];	/* data, and WR */
	struct gpio_desc *rd, *cs;			/* optional */
	u32 write_pulse_ns, read_pulse_ns;
	u32 call_ns;					/* the least that setting a line takes */
};

/* On 32-bit ARM every ndelay() lasts a microsecond, so none is made that is not needed. */
static void hold(const struct parallel *port, u32 pulse_ns)
{
	if (pulse_ns > port->call_ns)
		ndelay(pulse_ns - port->call_ns + TICK_NS);
}

/* A quarter of the best time, since the CPU may yet speed up. WR stays as it is. */
static u32 time_a_call(const struct parallel *port)
{
	u64 best_ns = U32_MAX;
	int round, call;

	for (round = 0; round < TIMED_ROUNDS; round++) {
		u64 start_ns = ktime_get_ns();

		for (call = 0; call < TIMED_CALLS; call++)
			gpiod_set_value_cansleep(port->lines[WR_LINE], 0);
		best_ns = min(best_ns, ktime_get_ns() - start_ns);
	}
	return (u32)best_ns / TIMED_CALLS / 4;
}

/* The data changes as WR falls, in one call, which for most hosts is one register write. */
static int write_byte(struct parallel *port, u8 byte)
{
	unsigned long levels = byte | BIT(WR_LINE);
	int ret;

	ret = gpiod_set_array_value_cansleep(ARRAY_SIZE(port->lines), port->lines, NULL, &levels);
	hold(port, port->write_pulse_ns);
	gpiod_set_value_cansleep(port->lines[WR_LINE], 0);
	hold(port, port->write_pulse_ns);
	return ret;
}

static int write_bytes(struct tftkit_bus *bus, bool data, const u8 *bytes, size_t length)
{
	int ret = 0;

	gpiod_set_value_cansleep(bus->dbi.dc, data);
	while (!ret && length--)
		ret = write_byte(bus->wiring, *bytes++);
	return ret;
}

static void select_chip(struct tftkit_bus *bus, bool selected)
{
	gpiod_set_value_cansleep(((struct parallel *)bus->wiring)->cs, selected);
}

static int command(struct mipi_dbi *dbi, u8 *opcode, u8 *parameters, size_t length)
{
	struct tftkit_bus *bus = to_tftkit_bus(dbi);
	int ret;

	select_chip(bus, true);
	ret = write_bytes(bus, false, opcode, 1) ?: write_bytes(bus, true, parameters, length);
	select_chip(bus, false);
	return ret;
}

static int send_pixels(struct tftkit_bus *bus, const u8 *bytes, size_t length)
{
	int ret;

	select_chip(bus, true);
	ret = write_bytes(bus, true, bytes, length);
	select_chip(bus, false);
	cond_resched();
	return ret;
}

static int read_byte(struct parallel *port, u8 *byte)
{
	unsigned long levels = 0;
	int ret;

	gpiod_set_value_cansleep(port->rd, 1);
	ndelay(port->read_pulse_ns + TICK_NS);
	ret = gpiod_get_array_value_cansleep(DATA_LINES, port->lines, NULL, &levels);
	gpiod_set_value_cansleep(port->rd, 0);
	ndelay(port->read_pulse_ns + TICK_NS);
	*byte = levels;
	return ret;
}

/* Every line is tried, so that one that fails leaves no others the wrong way round. */
static int turn_data_lines(struct parallel *port, bool input)
{
	int ret = 0, i;

	for (i = 0; i < DATA_LINES; i++)
		ret = (input ? gpiod_direction_input(port->lines[i]) :
			       gpiod_direction_output(port->lines[i], 0)) ?: ret;
	return ret;
}

/* The first byte of every read is a dummy. */
static int read(struct tftkit_bus *bus, u8 opcode, u8 *value, size_t length)
{
	struct parallel *port = bus->wiring;
	int ret;

	select_chip(bus, true);
	ret = write_bytes(bus, false, &opcode, 1);
	gpiod_set_value_cansleep(bus->dbi.dc, 1);
	if (!ret)
		ret = turn_data_lines(port, true) ?: read_byte(port, value);
	while (!ret && length--)
		ret = read_byte(port, value++);
	select_chip(bus, false);
	return turn_data_lines(port, false) ?: ret;
}

/* A host's GPIOs are slower than this, but equally so for a window's bytes and a pixel's. */
static struct tftkit_costs costs(const struct tftkit_bus *bus)
{
	u32 byte_ns = 2 * ((struct parallel *)bus->wiring)->write_pulse_ns;

	return (struct tftkit_costs) {
		/* Selecting the chip and setting D/C for three commands and the pixels. */
		.window_ns = (WINDOW_BYTES + 8) * byte_ns,
		.pixel_ns = bus->format.bytes * byte_ns,
		.piece_pixels = bus->piece_pixels,
	};
}

static const struct tftkit_bus_ops ops = {
	.costs = costs,
	.send_pixels = send_pixels,
	.read = read,
};

static int get_line(struct device *dev, const char *name, bool required, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line) || (required && !*line))
		return dev_err_probe(dev, PTR_ERR(*line) ?: -ENOENT,
				     "%s-gpios must name a free GPIO\n", name);
	return 0;
}

static int get_data_lines(struct device *dev, struct parallel *port)
{
	struct gpio_descs *data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);

	if (IS_ERR(data) || data->ndescs != DATA_LINES)
		return dev_err_probe(dev, IS_ERR(data) ? PTR_ERR(data) : -EINVAL,
				     "data-gpios must name %d free GPIOs, D0 first\n", DATA_LINES);
	memcpy(port->lines, data->desc, DATA_LINES * sizeof(*port->lines));
	return 0;
}

int tftkit_8080_init(struct tftkit_bus *bus)
{
	struct device *dev = bus->dev;
	struct parallel *port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	int ret;

	if (!port)
		return -ENOMEM;
	port->write_pulse_ns = WRITE_PULSE_NS;
	port->read_pulse_ns = READ_PULSE_NS;

	/* The chip is deselected first, so that it sees no edge of the others. */
	ret = get_line(dev, "cs", false, &port->cs) ?:
	      get_line(dev, "rd", false, &port->rd) ?:
	      get_line(dev, "wr", true, &port->lines[WR_LINE]) ?:
	      get_line(dev, "dc", true, &bus->dbi.dc) ?:
	      get_data_lines(dev, port) ?:
	      tftkit_read_u32(dev, "tftkit,write-pulse-ns", 1, MAX_PULSE_NS,
			      &port->write_pulse_ns) ?:
	      tftkit_read_u32(dev, "tftkit,read-pulse-ns", 1, MAX_PULSE_NS, &port->read_pulse_ns);
	if (ret)
		return ret;

	port->call_ns = time_a_call(port);
	bus->ops = &ops;
	bus->wiring = port;
	bus->piece_pixels = PIECE_PIXELS;
	bus->readable = port->rd;
	bus->dbi.command = command;
	mutex_init(&bus->dbi.cmdlock);
	return 0;
}
