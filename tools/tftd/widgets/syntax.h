/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTD_SYNTAX_H
#define TFTD_SYNTAX_H

#include <yaml.h>

#include "words.h"

/* Fails with "line N: " and the likeliest reason why @parser stopped in @text. */
bool syntax_fail(const yaml_parser_t *parser, const char *text, GError **error);

#endif
