/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The shapes of the cell fonts, as strips of characters with one column between them:
 * ASCII from the space to the tilde, then the extras, then the box for all others.
 */
#ifndef TFTD_CELL_ART_H
#define TFTD_CELL_ART_H

#define CELL_ART_ACROSS	11
/* Degree, plus-minus and micro. */
#define CELL_ART_EXTRAS	{ 0xb0, 0xb1, 0xb5 }

extern const char * const cell_art_small[];	/* 5 by 8 */
extern const char * const cell_art_tall[];	/* 7 by 12 */

#endif
