// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Guesses how far, and between which fixed header and footer, the picture has
 * moved. It sees only hashes of sampled pixels, so the caller checks each guess
 * by planning it, and a wrong one costs time but never a wrong pixel.
 *
 * Each line is hashed in bands, so that a scroll bar or a legend beside the
 * moving part spoils only some of them.
 */
#include <linux/string.h>

#include "tftkit_scroll.h"

#define BANDS		8
/* Odd, so that it does not fall in step with patterns of 2, 4 or 8 pixels. */
#define SAMPLE_STEP	5
#define HASH_FACTOR	0x9e3779b1U

/* How many changed bands are looked for on the glass, and how many distances then weighed. */
#define ANCHORS		48
#define CANDIDATES	3

/* A scroll and how many more bands match with it than without. */
struct option {
	struct tftkit_scroll scroll;
	int gain;
};

size_t tftkit_motion_size(unsigned int width, unsigned int height)
{
	return max(width, height) * (sizeof(u16) * 2 * BANDS + 4);
}

void tftkit_motion_init(struct tftkit_motion *motion, void *memory,
			const struct tftkit_image *image, bool sideways)
{
	int lines = (int)(sideways ? image->width : image->height);

	*motion = (struct tftkit_motion){ .sideways = sideways, .lines = lines, .new = memory };
	motion->old = motion->new + BANDS * lines;
	motion->votes = (u8 *)(motion->old + BANDS * lines);
	motion->staying = motion->votes + 2 * lines;
}

static void hash_lines(const struct tftkit_motion *motion, u16 *hashes,
		       const struct tftkit_image *image, struct tftkit_scroll scroll)
{
	size_t line_step = (size_t)(motion->sideways ? 1 : image->width) << image->deep;
	size_t pixel_step = (size_t)(motion->sideways ? image->width : 1) << image->deep;
	size_t length = motion->sideways ? image->height : image->width;
	size_t step = SAMPLE_STEP * pixel_step, band, at;
	int line;

	/* Band by band, so that neighbouring columns find their pixels in the cache. */
	for (band = 0; band < BANDS; band++) {
		size_t first = band * length / BANDS * pixel_step;
		size_t end = (band + 1) * length / BANDS * pixel_step;

		for (line = 0; line < motion->lines; line++) {
			const u16 *pixels = image->pixels + tftkit_memory_line(scroll, line) *
				line_step;
			u32 hash = 0;

			for (at = first; at < end; at += step)
				hash = (hash + pixels[at]) * HASH_FACTOR;
			*hashes++ = hash >> 16;
		}
	}
}

/* A band that has changed, and is no mere repeat of the line before. */
static bool is_anchor(const struct tftkit_motion *motion, int cell)
{
	return motion->new[cell] != motion->old[cell] && motion->new[cell] != motion->new[cell - 1];
}

static void vote(struct tftkit_motion *motion)
{
	int lines = motion->lines, anchors = 0, due = 0, cell, from;

	memset(motion->votes, 0, 2 * (size_t)lines);
	for (cell = 1; cell < BANDS * lines; cell++)
		anchors += is_anchor(motion, cell);

	for (cell = 1; cell < BANDS * lines; cell++) {
		const u16 *band;
		u8 *votes;

		/* Spreads ANCHORS picks evenly over those there are. */
		due += is_anchor(motion, cell) ? min(ANCHORS, anchors) : 0;
		if (!due || due < anchors)
			continue;
		due -= anchors;

		band = motion->old + cell - cell % lines;
		votes = motion->votes + lines - cell % lines;
		for (from = 0; from < lines; from++)
			if (band[from] == motion->new[cell])
				votes[from]++;
	}
}

/* Takes out the distance with the most votes, the shortest of equals; 0 if none has two. */
static int take_winner(struct tftkit_motion *motion)
{
	u8 *votes = motion->votes + motion->lines;
	int best = 0, most = 1, distance;

	for (distance = 1; distance < motion->lines; distance++) {
		int better = votes[distance] >= votes[-distance] ? distance : -distance;

		if (votes[better] > most) {
			most = votes[better];
			best = better;
		}
	}
	votes[best] = 0;
	return best;
}

/* Counts the bands of a line of the frame that match a line of the glass. */
static int matches(const struct tftkit_motion *motion, int line, int glass_line)
{
	int count = 0, band;

	for (band = 0; band < BANDS * motion->lines; band += motion->lines)
		count += motion->new[band + line] == motion->old[band + glass_line];
	return count;
}

static struct tftkit_scroll moved(struct tftkit_scroll scroll, int distance)
{
	scroll.offset = (scroll.offset + scroll.lines + distance) % scroll.lines;
	return scroll;
}

/* Moving on within the area that is in use. */
static struct option in_same_area(const struct tftkit_motion *motion, struct tftkit_scroll now,
				  int distance)
{
	struct tftkit_scroll step = { now.start, now.lines };
	int gain = 0, line;

	if (max(distance, -distance) >= now.lines)
		return (struct option){ now, 0 };

	step = moved(step, distance);
	for (line = now.start; line < now.start + now.lines; line++)
		gain += matches(motion, line, (int)tftkit_memory_line(step, line)) -
			motion->staying[line];
	return (struct option){ moved(now, distance), gain };
}

/*
 * The best area, were the memory not scrolled. It is a run of lines that take
 * their content from further on, and then @distance lines that are exposed and
 * lose what they had. Of equal areas the largest wins, since lines that are
 * blank now may not stay so. Moving back is the same, counted from the far end.
 */
static struct option in_best_area(const struct tftkit_motion *motion, int distance)
{
	int lines = motion->lines, way = distance > 0 ? 1 : -1, length = distance * way;
	int origin = distance > 0 ? 0 : lines - 1;
	int run_gain = 0, run_start = 0, exposed = 0, i;
	struct option best = {};

	for (i = 0; i < length; i++)
		exposed += motion->staying[origin + way * i];

	for (i = 0; i + length < lines; i++) {
		int line = origin + way * i, end = i + length + 1;

		if (run_gain < 0) {
			run_gain = 0;
			run_start = i;
		}
		run_gain += matches(motion, line, line + distance) - motion->staying[line];
		exposed += motion->staying[line + distance] - motion->staying[line];

		if (run_gain - exposed >= best.gain) {
			best.gain = run_gain - exposed;
			best.scroll.start = distance > 0 ? run_start : lines - end;
			best.scroll.lines = end - run_start;
		}
	}

	if (best.gain)
		best.scroll = moved(best.scroll, distance);
	return best;
}

static void keep_better(struct option *best, struct option other)
{
	if (other.gain > best->gain)
		*best = other;
}

/* How many bands would have to be sent if the glass showed the memory as it lies. */
static int unscrolling_cost(const struct tftkit_motion *motion, struct tftkit_scroll now)
{
	int cost = 0, line;

	for (line = 0; line < motion->lines; line++)
		cost += BANDS - matches(motion, line, (int)tftkit_glass_line(now, line));
	return cost;
}

/*
 * An area cannot change while it is scrolled without being sent again. That is
 * worth it once the area has cost as much by not fitting. A misfit that adds
 * under a quarter is forgiven, which is better than a stutter now and then.
 *
 * @cost and @best_cost: bands to send with this area, and with the best one.
 */
static bool area_has_cost_enough(struct tftkit_motion *motion, struct tftkit_scroll now, int cost,
				 int best_cost)
{
	if (4 * (cost - best_cost) <= best_cost) {
		motion->regret -= motion->regret / 8;
		return false;
	}

	motion->regret += cost - best_cost;
	if (motion->regret < unscrolling_cost(motion, now))
		return false;

	motion->regret = 0;
	return true;
}

/**
 * tftkit_motion_advise - Say whether scrolling may be the cheaper way to a frame
 * @motion: The state, which expects @frame to be sent afterwards
 * @frame: The newest picture
 * @memory: What the controller holds
 * @scroll: How the glass shows that now; receives the scroll that is advised
 *
 * Return: The advice.
 */
enum tftkit_advice tftkit_motion_advise(struct tftkit_motion *motion,
					const struct tftkit_image *frame,
					const struct tftkit_image *memory,
					struct tftkit_scroll *scroll)
{
	struct option fresh = {}, kept = {}, best;
	int changed = 0, line, i, distance;
	bool unscroll;

	if (!motion->old_is_valid)
		hash_lines(motion, motion->old, memory, *scroll);
	hash_lines(motion, motion->new, frame, (struct tftkit_scroll){});

	for (line = 0; line < motion->lines; line++) {
		motion->staying[line] = matches(motion, line, line);
		changed += BANDS - motion->staying[line];
	}

	vote(motion);
	for (i = 0; i < CANDIDATES; i++) {
		distance = take_winner(motion);
		if (!distance)
			break;
		keep_better(&fresh, in_best_area(motion, distance));
		if (scroll->offset)
			keep_better(&kept, in_same_area(motion, *scroll, distance));
	}

	unscroll = scroll->offset && area_has_cost_enough(motion, *scroll, changed - kept.gain,
							  changed - fresh.gain);
	swap(motion->new, motion->old);
	motion->old_is_valid = true;

	if (unscroll) {
		scroll->offset = 0;
		return TFTKIT_UNSCROLL;
	}

	best = scroll->offset ? kept : fresh;
	if (best.gain <= changed / 8)
		return TFTKIT_STAY;
	*scroll = best.scroll;
	return TFTKIT_TRY_SCROLL;
}
