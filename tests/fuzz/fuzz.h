/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the libFuzzer targets share: a tftd without its socket, in a scratch directory. */
#ifndef FUZZ_H
#define FUZZ_H

#include "module.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned int seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

/* A finding, unless @condition holds. */
#define require(condition, ...)			\
	do {					\
		if (!(condition))		\
			g_error(__VA_ARGS__);	\
	} while (0)

/* service.c */
void service_start(void);
/* Each input runs between these. The second undoes what it did. */
void service_begin(void);
void service_end(void);
/* Runs a command that must succeed. */
void service_do(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Lines go to clients, who split them at any line end, and then into words. */
void require_one_line(const char *text, size_t size);

/* clock.c. Time passes only here, and timers then fire. */
void clock_advance(int ms);

/* scratch.c */
/* Makes the directory, fills it with the seed generator's files, and returns its path. */
const char *scratch_start(void);
void scratch_write(const char *name, const void *bytes, size_t size);
void scratch_restore(void);

/* host.c */
struct host {
	const char *protocol;
	/* Checks all that was sent for the bytes that one call of take() claimed. */
	void (*check)(const uint8_t *request, size_t size, const GByteArray *reply);
	/* Optional. Checks each frame, whether or not it is a reply. */
	void (*check_frame)(const uint8_t *frame, size_t size);
	/* Checks all that was sent when the line fell silent with @left bytes untaken. */
	void (*check_silence)(size_t left, const GByteArray *reply);
};

void host_start(const struct host *host);
/* @manner says how the bytes are split, and where a finger comes between them. */
void host_send(const uint8_t *bytes, size_t size, uint8_t manner);

#endif
