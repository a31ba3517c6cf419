// SPDX-License-Identifier: GPL-2.0-or-later
/* The STMPE's registers, and the touch controller, converter and pins behind them. */
#include <linux/unaligned.h>

#include "stmpe.h"

enum {
	SYS_CTRL1 = 0x03, SYS_CTRL2, SPI_CFG = 0x08, INT_CTRL, INT_EN, INT_STA, GPIO_INT_EN,
	GPIO_INT_STA, ADC_INT_EN, ADC_INT_STA, GPIO_SET, GPIO_CLEAR, GPIO_LEVEL, GPIO_DIR,
	GPIO_AF = 0x17, ADC_CTRL1 = 0x20, ADC_CTRL2, ADC_CAPT, ADC_DATA = 0x30,
	TSC_CTRL = 0x40, TSC_CFG, FIFO_TH = 0x4a, FIFO_STA, FIFO_SIZE, PACKED = 0x52,
	FIFO_PORT = 0x57, TEMP_CTRL = 0x60, TEMP_DATA,
};

enum { ADC_CLOCK = 1, TOUCH_CLOCK = 2, GPIO_CLOCK = 4, TEMP_CLOCK = 8 };
enum { INT_TOUCH = 1, INT_THRESHOLD = 2, INT_OVERFLOW = 4, INT_TEMP = 0x20, INT_ADC = 0x40 };

static bool clocked(const struct stmpe *chip, u8 clocks)
{
	return !(chip->regs[SYS_CTRL2] & clocks) && !(chip->regs[SYS_CTRL1] & 1);
}

/* @raised: the events that have just happened, which in pulse mode is all that counts. */
static void update_irq(struct stmpe *chip, u8 raised)
{
	u8 control = chip->regs[INT_CTRL], enabled = control & 1 ? chip->regs[INT_EN] : 0;
	int active = control & 4 ? TFTSIM_HIGH : TFTSIM_LOW, idle = TFTSIM_HIGH - active;

	if (chip->regs[FIFO_TH] && chip->fifo_size >= chip->regs[FIFO_TH] && !chip->stalled)
		raised |= INT_THRESHOLD;
	raised &= ~chip->regs[INT_STA];
	chip->regs[INT_STA] |= raised;

	if (control & 2 && raised & enabled)
		tftsim_pin_drive(chip->irq_pin, TFTSIM_BY_CHIP, active);
	tftsim_pin_drive(chip->irq_pin, TFTSIM_BY_CHIP,
			 !(control & 2) && chip->regs[INT_STA] & enabled ? active : idle);
}

static void update_gpio(struct stmpe *chip)
{
	bool output = chip->regs[GPIO_AF] & chip->regs[GPIO_DIR] & BIT(2);
	int level = chip->regs[GPIO_LEVEL] & BIT(2) ? TFTSIM_HIGH : TFTSIM_LOW;

	tftsim_pin_drive(chip->gpio2_pin, TFTSIM_BY_CHIP, output ? level : TFTSIM_FLOAT);
}

static u8 gpio_levels(const struct stmpe *chip)
{
	u8 inputs = 0, pin;

	for (pin = 0; pin < ARRAY_SIZE(chip->pin_millivolts); pin++)
		inputs |= (chip->pin_millivolts[pin] > TFTSIM_SUPPLY_MV / 2) << pin;
	if (chip->gpio2_pin != TFTSIM_NO_PIN)
		inputs = (inputs & ~BIT(2)) | (tftsim_pin_level(chip->gpio2_pin) ? BIT(2) : 0);
	return (chip->regs[GPIO_LEVEL] & chip->regs[GPIO_DIR]) | (inputs & ~chip->regs[GPIO_DIR]);
}

static u64 conversion_ns(const struct stmpe *chip)
{
	static const u8 clocks[] = { 36, 44, 56, 64, 80, 96, 124, 124 };

	return tftsim_wire_ns(clocks[chip->regs[ADC_CTRL1] >> 4 & 7],
			      1625000 << min(chip->regs[ADC_CTRL2] & 3, 2));
}

/* X, Y and Z each settle and are then converted as often as is averaged. */
static u64 measuring_ns(const struct stmpe *chip)
{
	static const u32 settling_us[] = { 10, 100, 500, 1000, 5000, 10000, 50000, 100000 };
	u8 config = chip->regs[TSC_CFG];

	return 3 * (settling_us[config & 7] * 1000ULL + (conversion_ns(chip) << (config >> 6)));
}

static void schedule_sample(struct stmpe *chip)
{
	static const u32 delay_us[] = { 10, 50, 100, 500, 1000, 5000, 10000, 50000 };

	chip->sampling = true;
	chip->sample_due = ktime_add_ns(ktime_get(), measuring_ns(chip) +
					delay_us[chip->regs[TSC_CFG] >> 3 & 7] * 1000ULL);
	hrtimer_start(&chip->sample_timer, chip->sample_due, HRTIMER_MODE_ABS);
}

static bool touch_enabled(const struct stmpe *chip)
{
	return chip->regs[TSC_CTRL] & 1 && clocked(chip, ADC_CLOCK | TOUCH_CLOCK) &&
	       !(chip->regs[GPIO_AF] & 0xf0);
}

static void update_touch(struct stmpe *chip)
{
	bool touched = touch_enabled(chip) && tftsim_film_pressed();
	bool changed = touched != chip->touched;

	chip->touched = touched;
	if (!touched && !(touch_enabled(chip) && tftsim_film_disturbed()))
		chip->sampling = false;
	else if (!chip->sampling)
		schedule_sample(chip);
	update_irq(chip, changed ? INT_TOUCH : 0);
}

static void film_changed(struct tftsim_sensor *sensor)
{
	update_touch(container_of(sensor, struct stmpe, sensor));
}

static void push_sample(struct stmpe *chip, struct tftsim_contact contact)
{
	u32 z = min(contact.ohms / 8, 255U);

	if (chip->fifo_size == STMPE_FIFO_SAMPLES) {
		chip->overflowed = true;
		update_irq(chip, INT_OVERFLOW);
		return;
	}
	chip->fifo[(chip->fifo_head + chip->fifo_size++) % STMPE_FIFO_SAMPLES] =
		(u32)contact.x << 20 | contact.y << 8 | (chip->z_rises ? 255 - z : z);
}

static enum hrtimer_restart take_sample(struct hrtimer *timer)
{
	struct stmpe *chip = container_of(timer, struct stmpe, sample_timer);
	struct tftsim_contact contact;

	guard(tftsim)();
	if (!chip->sampling || ktime_before(ktime_get(), chip->sample_due))
		return HRTIMER_NORESTART;

	contact = tftsim_film_measure(TFTSIM_SAMPLE_CONVERSIONS);
	chip->samples++;
	if (contact.closed && !chip->stalled && !chip->overflowed && !(chip->regs[FIFO_STA] & 1))
		push_sample(chip, contact);

	chip->sampling = false;
	update_touch(chip);
	return HRTIMER_NORESTART;
}

static u8 fifo_byte(struct stmpe *chip, unsigned int byte)
{
	u8 value = chip->fifo_size ? chip->fifo[chip->fifo_head] >> (24 - 8 * byte) : 0;

	if (byte == 3 && chip->fifo_size) {
		chip->fifo_head = (chip->fifo_head + 1) % STMPE_FIFO_SAMPLES;
		chip->fifo_size--;
	}
	return value;
}

/* Which of IN0 to IN3 a channel reads, or -1. Both maps are the likeliest, not confirmed. */
static int pin_of(const struct stmpe *chip, int channel)
{
	if (chip->is_811)
		return channel >= 4 && channel < 8 ? channel - 4 : -1;
	return channel == 0 || channel == 1 ? channel + 2 : -1;
}

static void finish_conversions(struct stmpe *chip, ktime_t time)
{
	unsigned int narrow = chip->regs[ADC_CTRL1] & 8 ? 0 : 2;
	unsigned long channels = chip->converting, channel;
	u8 raised = channels ? INT_ADC : 0;

	if (ktime_before(time, chip->adc_due))
		return;

	for_each_set_bit(channel, &channels, 8) {
		int counts = tftsim_counts(chip->pin_millivolts[pin_of(chip, channel)] * 1000);

		put_unaligned_be16(counts >> narrow, &chip->regs[ADC_DATA + 2 * channel]);
	}
	chip->regs[ADC_INT_STA] |= chip->converting;

	if (chip->converting_temperature) {
		put_unaligned_be16(chip->millikelvin * 751 / (TFTSIM_SUPPLY_MV * 100),
				   &chip->regs[TEMP_DATA]);
		raised |= chip->regs[TEMP_CTRL] & 8 ? INT_TEMP : 0;
	}

	chip->converting = 0;
	chip->converting_temperature = false;
	if (raised)
		update_irq(chip, raised);
}

static enum hrtimer_restart conversion_due(struct hrtimer *timer)
{
	guard(tftsim)();
	finish_conversions(container_of(timer, struct stmpe, adc_timer), ktime_get());
	return HRTIMER_NORESTART;
}

/* There is one converter, and a touch sample keeps it to the end. */
static void start_conversion(struct stmpe *chip, ktime_t time)
{
	if (chip->sampling && ktime_sub(chip->sample_due, time) < measuring_ns(chip))
		time = max(time, chip->sample_due);
	chip->adc_due = ktime_add_ns(time, conversion_ns(chip));

	/* Without an interrupt to raise, the next access can finish it. */
	if (chip->regs[INT_EN] & (INT_ADC | INT_TEMP))
		hrtimer_start(&chip->adc_timer, chip->adc_due, HRTIMER_MODE_ABS);
}

static void capture(struct stmpe *chip, unsigned long channels, ktime_t time)
{
	unsigned long channel;

	for_each_set_bit(channel, &channels, 8) {
		int pin = pin_of(chip, channel);

		if (!clocked(chip, ADC_CLOCK) || pin < 0 || chip->regs[GPIO_AF] & BIT(pin))
			tftsim_violation(&chip->part, "channel %lu is not a clocked, free input",
					 channel);
		else
			chip->converting |= BIT(channel);
	}
	start_conversion(chip, time);
}

static void reset(struct stmpe *chip)
{
	memset(chip->regs, 0, sizeof(chip->regs));
	put_unaligned_be24(0x081103, chip->regs);
	chip->regs[SYS_CTRL2] = 0x0f;
	chip->fifo_size = 0;
	chip->converting = 0;
	update_gpio(chip);
	update_touch(chip);
}

static bool accessible(struct stmpe *chip, u8 address, ktime_t time)
{
	bool absent = address >= ARRAY_SIZE(chip->regs) || (address >= TEMP_CTRL && !chip->is_811);

	/* The kernel's driver writes the second byte of an 811's one-byte threshold. */
	if (absent && !(chip->is_811 && address == ARRAY_SIZE(chip->regs)))
		tftsim_violation(&chip->part, "there is no register %02x", address);
	else if (address != SYS_CTRL1 && ktime_before(time, chip->reset_until))
		tftsim_violation(&chip->part, "an access less than 10 ms after a reset");

	finish_conversions(chip, time);
	return !absent && !chip->power_cut;
}

u8 stmpe_read(struct stmpe *chip, u8 address, ktime_t time)
{
	if (!accessible(chip, address, time))
		return 0;

	switch (address) {
	case SYS_CTRL1:
		return chip->regs[address] | ktime_before(time, chip->reset_until) << 1;
	case GPIO_LEVEL:
		return gpio_levels(chip);
	case ADC_CAPT:
		return ~chip->converting;
	case TSC_CTRL:
		return chip->regs[address] | (chip->touched || chip->flag_stuck) << 7;
	case FIFO_STA:
		return chip->regs[address] | (chip->fifo_size >= chip->regs[FIFO_TH]) << 4 |
		       !chip->fifo_size << 5 | (chip->fifo_size == STMPE_FIFO_SAMPLES) << 6 |
		       chip->overflowed << 7;
	case FIFO_SIZE:
		return chip->fifo_size;
	case PACKED ... PACKED + 3:
		return fifo_byte(chip, address - PACKED);
	case FIFO_PORT:
		return fifo_byte(chip, chip->fifo_byte++ % 4);
	default:
		return chip->regs[address];
	}
}

static void write_touch_control(struct stmpe *chip, u8 value)
{
	if (chip->regs[TSC_CTRL] & value & 1 && (chip->regs[TSC_CTRL] ^ value) & 0x0e)
		tftsim_violation(&chip->part, "the touch mode changes while it is enabled");
	if (value & 0x7e)
		tftsim_violation(&chip->part, "only XYZ without a movement filter has a model");
	if (value & 1 && !chip->regs[FIFO_TH])
		tftsim_violation(&chip->part, "touch is enabled with a FIFO threshold of 0");

	chip->flag_stuck &= value & 1;
	chip->regs[TSC_CTRL] = value & 0x7f;
}

static void write_fifo_status(struct stmpe *chip, u8 value)
{
	chip->regs[FIFO_STA] = value & 1;
	if (!(value & 1))
		return;

	chip->fifo_size = 0;
	chip->fifo_byte = 0;
	chip->overflowed = false;
	chip->stalled = false;
}

void stmpe_write(struct stmpe *chip, u8 address, u8 value, ktime_t time)
{
	if (!accessible(chip, address, time))
		return;

	switch (address) {
	case SYS_CTRL1:
		chip->regs[address] = value & 1;
		if (value & 2) {
			reset(chip);
			chip->reset_until = ktime_add_ms(time, 10);
		}
		break;
	case INT_STA:
	case GPIO_INT_STA:
	case ADC_INT_STA:
		chip->regs[address] &= ~value;
		break;
	case GPIO_SET ... GPIO_DIR:
		if (!clocked(chip, GPIO_CLOCK))
			tftsim_violation(&chip->part, "a GPIO is written while its clock is off");
		else if (address == GPIO_DIR)
			chip->regs[address] = value;
		else if (address == GPIO_SET)
			chip->regs[GPIO_LEVEL] |= value;
		else if (address == GPIO_CLEAR)
			chip->regs[GPIO_LEVEL] &= ~value;
		break;
	case ADC_CAPT:
		capture(chip, value, time);
		break;
	case TSC_CTRL:
		write_touch_control(chip, value);
		break;
	case FIFO_STA:
		write_fifo_status(chip, value);
		break;
	case TEMP_CTRL:
		chip->regs[address] = value;
		/* The kernel's driver leaves the sensor's own clock off, and is in use. */
		chip->converting_temperature = (value & 3) == 3 && clocked(chip, ADC_CLOCK);
		start_conversion(chip, time);
		break;
	default:
		chip->regs[address] = value;
	}
	update_gpio(chip);
	update_touch(chip);
}

void stmpe_init(struct stmpe *chip)
{
	hrtimer_init(&chip->sample_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	chip->sample_timer.function = take_sample;
	hrtimer_init(&chip->adc_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	chip->adc_timer.function = conversion_due;
	chip->millikelvin = 298150;
	chip->sensor.changed = film_changed;

	scoped_guard(tftsim)
		reset(chip);
	tftsim_sense(&chip->sensor);
}

static struct stmpe *to_stmpe(struct tftsim_part *part)
{
	return container_of(part, struct stmpe, part);
}

/* An input goes by its channel's number, or else by its pin's. */
static int set_input(struct tftsim_part *part, const int *args, int count)
{
	struct stmpe *chip = to_stmpe(part);
	int pin = pin_of(chip, args[0]);

	return tftsim_set_input(chip->pin_millivolts, ARRAY_SIZE(chip->pin_millivolts),
				pin < 0 ? args[0] : pin, args[1]);
}

static int set_temperature(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_set_temperature(&to_stmpe(part)->millikelvin, args[0]);
}

/* No more samples or interrupts until the FIFO is reset. */
static int stall_fifo(struct tftsim_part *part, const int *args, int count)
{
	to_stmpe(part)->stalled = true;
	return 0;
}

/* It fills with a touch long past, and takes no more until it is reset. */
static int overflow_fifo(struct tftsim_part *part, const int *args, int count)
{
	struct stmpe *chip = to_stmpe(part);

	while (!chip->overflowed)
		push_sample(chip, (struct tftsim_contact){ true, 500, 500, 500 });
	return 0;
}

/* The touch flag reads 1 until the touch controller is disabled. */
static int stick_flag(struct tftsim_part *part, const int *args, int count)
{
	to_stmpe(part)->flag_stuck = true;
	return 0;
}

/* [CUT [SPI_MODE]]: the mode is the one that it latches as the supply returns. */
static int cut_power(struct tftsim_part *part, const int *args, int count)
{
	struct stmpe *chip = to_stmpe(part);
	bool was_cut = chip->power_cut;

	if (count > 1 && (args[1] < 0 || args[1] > 3))
		return -EINVAL;

	chip->power_cut = !count || args[0];
	if (chip->power_cut == was_cut)
		return 0;
	if (count > 1)
		chip->spi_mode = args[1];
	reset(chip);
	return 0;
}

const struct tftsim_control stmpe_controls[] = {
	{ "adc", 2, 2, set_input, .shared = true },
	{ "temperature", 1, 1, set_temperature },
	{ "fault-fifo-stall", 0, 0, stall_fifo },
	{ "fault-fifo-overflow", 0, 0, overflow_fifo },
	{ "fault-stuck-touch", 0, 0, stick_flag },
	{ "fault-stmpe-power", 0, 2, cut_power },
	{ }
};
