/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The PIXXI's RAM, in which a host keeps strings, parameter blocks and lists. */
#ifndef TFTD_HEAP_H
#define TFTD_HEAP_H

#include "command.h"

/*
 * A handle is the address of a word. Strings lie in words with the low byte first. Handles are
 * all below this number, and the addresses of their bytes, as from str_Ptr, are not.
 */
#define HEAP_FIRST_BYTE	0x8000

/* Returns a handle to zeroed memory, or 0 if there is no room. */
int heap_allocate(size_t bytes);
/* False unless @handle came from heap_allocate(). */
bool heap_free(int handle);

/* @count words from @handle on, or NULL and an error unless one block holds them all. */
uint16_t *heap_words(int handle, size_t count, GError **error);
/* How many words there are from @handle to the end of its block; 0 if it is in none. */
size_t heap_words_left(int handle);
bool heap_write(int handle, const void *bytes, size_t size, GError **error);

/* The string at @handle, up to a zero or the end of its block. Free it. */
char *heap_string(int handle, GError **error);
/* The same, as UTF-8. */
char *heap_text(int handle, GError **error);

#endif
