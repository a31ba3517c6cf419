/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The animations that the speed targets are stated for. */
#ifndef TESTS_WORKLOADS_H
#define TESTS_WORKLOADS_H

#include "kms.h"

struct workload {
	const char *name;
	void (*draw)(struct picture *picture, int frame);
};

/* Averages for one frame. All are counted, none timed. */
struct traffic {
	double wire_us, bytes, changed_pixels;
	int wrong_pixels;
};

/* Ends with an empty entry. */
extern const struct workload workloads[];

/* Frames drawn beforehand, so that playing them costs the client nothing. */
#define REEL_FRAMES	16

struct reel {
	struct kms_buffer buffers[REEL_FRAMES];
	struct picture *pictures[REEL_FRAMES];
};

void reel_record(struct reel *reel, const struct kms *kms, const char *workload);
void reel_free(struct reel *reel);
/* Flips as fast as the driver lets it for this long. Returns how often. */
int reel_play(const struct reel *reel, const struct kms *kms, int ms);

const struct workload *workload_named(const char *name);
/* Presents each frame once the one before is on the glass, so that none is dropped. */
struct traffic workload_count(const struct workload *workload, struct picture *picture,
			      void (*present)(void *client), void *client, int frames);
/* The same by page flips. */
struct traffic workload_measure(const struct workload *workload, struct screen *screen, int frames);

#endif
