// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Which messages of a bus fail, and how. An error comes before the first byte.
 * A time-out comes after any number of them, so the chip may have acted.
 */
#include <linux/prandom.h>

#include "sim.h"

static unsigned int random_below(struct tftsim_bus_faults *faults, unsigned int limit)
{
	faults->seed = next_pseudo_random32(faults->seed);
	return (faults->seed >> 8) % limit;
}

/*
 * [AFTER [COUNT]]: lets AFTER messages pass, then fails COUNT.
 * For noise, SEED COUNT SPAN: fails COUNT in either way, each after fewer than SPAN good ones.
 */
int tftsim_faults_arm(struct tftsim_bus_faults *faults, enum tftsim_fault_kind kind,
		      const int *args, int count)
{
	if ((count > 0 && args[0] < 0) || (count > 1 && args[1] < 0) ||
	    (kind == TFTSIM_NOISE && args[2] < 1))
		return -ERANGE;

	faults->kind = kind;
	faults->after = count > 0 ? args[0] : 0;
	faults->due = count > 1 ? args[1] : 1;
	if (kind == TFTSIM_NOISE) {
		faults->seed = args[0];
		faults->span = args[2];
		faults->after = random_below(faults, faults->span);
	}
	return 0;
}

struct tftsim_fate tftsim_faults_judge(struct tftsim_bus_faults *faults, unsigned int bytes)
{
	struct tftsim_fate fate = { -EIO };

	if (!faults->due)
		return (struct tftsim_fate){};
	if (faults->after) {
		faults->after--;
		return (struct tftsim_fate){};
	}
	faults->due--;

	if (faults->kind == TFTSIM_TIMEOUT)
		fate = (struct tftsim_fate){ -ETIMEDOUT, bytes / 2 };
	if (faults->kind == TFTSIM_NOISE) {
		if (random_below(faults, 2))
			fate = (struct tftsim_fate){ -ETIMEDOUT, random_below(faults, bytes + 1) };
		faults->after = random_below(faults, faults->span);
	}

	faults->errors += fate.error == -EIO;
	faults->timeouts += fate.error == -ETIMEDOUT;
	return fate;
}

void tftsim_faults_show(const struct tftsim_bus_faults *faults, const struct tftsim_part *part,
			struct seq_file *m)
{
	tftsim_stat(m, part, "errors_due", faults->due);
	tftsim_stat(m, part, "errors", faults->errors);
	tftsim_stat(m, part, "timeouts", faults->timeouts);
}
