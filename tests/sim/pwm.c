// SPDX-License-Identifier: GPL-2.0-or-later
/* The host's PWM controller, with one channel on one pin. */
#include <linux/pwm.h>

#include "sim.h"

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	const u32 *pin = pwmchip_get_drvdata(chip);
	int duty = state->enabled ? pwm_get_relative_duty_cycle(state, TFTSIM_HIGH) : 0;

	guard(tftsim)();
	tftsim_pin_drive(*pin, TFTSIM_BY_PWM,
			 state->polarity == PWM_POLARITY_INVERSED ? TFTSIM_HIGH - duty : duty);
	return 0;
}

static const struct pwm_ops pwm_ops = { .apply = apply };

static int pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, 1, sizeof(u32));

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	*(u32 *)pwmchip_get_drvdata(chip) = tftsim_pin_property(&pdev->dev, "tftsim,pin");
	chip->ops = &pwm_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

TFTSIM_DRIVER(pwm, "tftsim,pwm", pwm_probe);
