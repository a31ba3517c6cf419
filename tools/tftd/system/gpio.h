/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Single GPIO lines. Each is a file descriptor, and closing that gives it up. */
#ifndef TFTD_GPIO_H
#define TFTD_GPIO_H

#include "words.h"

/* Claims it as an input, or returns -1. @chip: a number, label, name or path. */
int gpio_claim(const char *chip, const char *line, GError **error);

/* These return -1 with errno set if they fail. */
int gpio_make_input(int line);
int gpio_make_output(int line, bool high);
int gpio_write(int line, bool high);
int gpio_read(int line);

#endif
