/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The IIO side of a touch chip's 12-bit converter. */
#ifndef TFTKIT_ADC_H
#define TFTKIT_ADC_H

#include <linux/iio/iio.h>

#define TFTKIT_ADC_BITS		12
#define TFTKIT_ADC_MAX_CHANNELS	5

struct tftkit_adc {
	struct device *dev;
	/* Returns the channel's reading, or an error. */
	int (*convert)(struct tftkit_adc *adc, const struct iio_chan_spec *channel);
	u32 reference_mv;

	/* private: */
	struct mutex lock;	/* guards the flags and convert(); IIO lets readers overlap */
	bool suspended;
	bool losing_scans;
	struct iio_dev *iio;
	struct iio_chan_spec channels[TFTKIT_ADC_MAX_CHANNELS + 1];
	const char *labels[TFTKIT_ADC_MAX_CHANNELS];
	unsigned int count;
	u32 microkelvin;	/* one count of the temperature channel */
};

struct tftkit_adc *tftkit_adc_alloc(struct device *dev, const char *name);
void tftkit_adc_add_voltage(struct tftkit_adc *adc, int number, const char *label);
int tftkit_adc_add_temperature(struct tftkit_adc *adc, u32 microkelvin_per_count);
int tftkit_adc_register(struct tftkit_adc *adc);
extern const struct dev_pm_ops tftkit_adc_pm_ops;

int tftkit_pacer_attach(struct device *dev, struct iio_dev *iio);

#endif
