// SPDX-License-Identifier: GPL-2.0-or-later
/* Drivers are unbound and unloaded while clients draw, touch and sample. Needs touch and an ADC. */
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>

#include "checkup.h"
#include "harness.h"
#include "iio.h"
#include "modules.h"

#define ROUNDS		200
#define MILLIVOLTS	1234

enum { DRAWER, TOUCHER, STREAMER, READER, CLIENTS };

/* A thread that repeats one call until that fails. The library is the main thread's alone. */
struct client {
	const char *name;
	int (*step)(struct client *client);	/* 0, or -1 with errno set */
	int fd;
	struct screen *screen;
	pthread_t thread;
	atomic_int steps, error;
};

struct round {
	const struct unit *display, *touchscreen, *adc;
	struct screen screen;
	struct touch touch;
	struct client clients[CLIENTS];
};

static int take_events(struct client *client)
{
	struct pollfd file = { client->fd, POLLIN };
	char events[256];

	/* An IIO buffer that has gone polls as silent, and only a read tells. */
	poll(&file, 1, 20);
	return read(client->fd, events, sizeof(events)) < 0 ? -1 : 0;
}

static int read_attribute(struct client *client)
{
	char text[16];

	sleep_ms(3);
	return pread(client->fd, text, sizeof(text), 0) < 0 ? -1 : 0;
}

static int flip(struct client *client)
{
	struct screen *screen = client->screen;
	struct kms_buffer *back = &screen->buffers[client->steps % 2];

	memset(back->pixels, client->steps, back->pitch);
	return kms_flip(&screen->kms, back) ? -1 : 0;
}

static int draw_in_place(struct client *client)
{
	struct screen *screen = client->screen;
	struct kms_buffer *front = &screen->buffers[screen->front];

	memset(front->pixels, client->steps, 8UL * front->pitch);
	sleep_ms(3);
	return kms_dirty(&screen->kms, front, &(struct box){ 0, 0, 64, 8 }) ? -1 : 0;
}

static int write_fbdev(struct client *client)
{
	char row[256];

	memset(row, client->steps, sizeof(row));
	sleep_ms(3);
	return pwrite(client->fd, row, sizeof(row), 0) < 0 ? -1 : 0;
}

static void *run_client(void *data)
{
	struct client *client = data;

	while (!client->step(client))
		client->steps++;
	client->error = errno;
	return NULL;
}

static struct client start_drawing(struct round *round, uint32_t *seed)
{
	int how = random_below(seed, 5), fd;
	char node[64];

	if (how) {
		display_open(round->display, &round->screen, seed);
		return (struct client){ "drawing", how % 2 ? flip : draw_in_place, -1,
					&round->screen };
	}

	snprintf(node, sizeof(node), "/dev/%s", unit_find(round->display, "graphics/fb*"));
	fd = (int)must(open(node, O_RDWR), node);
	must(ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK), "unblanking");
	return (struct client){ "drawing on fbdev", write_fbdev, fd };
}

/* Returns whether each has got something done. */
static bool start_clients(struct round *round, uint32_t *seed)
{
	struct client *clients = round->clients;
	int64_t deadline;

	clients[DRAWER] = start_drawing(round, seed);

	unit_choose(round->touchscreen);
	touch_open(&round->touch);
	if (!press_arrives(&round->touch, seed))
		return false;
	clients[TOUCHER] = (struct client){ "touching", take_events, round->touch.fd };

	clients[STREAMER] = (struct client){ "streaming", take_events,
					     adc_start(round->adc, MILLIVOLTS, 300) };
	clients[READER] = (struct client){ "reading", read_attribute };
	clients[READER].fd =
		(int)must(open(iio_path("in_voltage%d_raw", iio_first_voltage()), O_RDONLY), "IIO");

	for (int i = 0; i < CLIENTS; i++)
		if (pthread_create(&clients[i].thread, NULL, run_client, &clients[i]))
			errx(1, "cannot start a thread");

	deadline = now_us() + PATIENCE_US;
	for (int i = 0; i < CLIENTS; i++) {
		while (!clients[i].steps && now_us() < deadline)
			sleep_ms(2);
		if (!clients[i].steps || clients[i].error) {
			warnx("%s does not start: error %d", clients[i].name, clients[i].error);
			return false;
		}
	}
	return true;
}

/* Returns whether each was told that its device is gone. */
static bool join_clients(struct round *round)
{
	struct timespec deadline;

	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += PATIENCE_US / 1000000;

	for (struct client *client = round->clients; client < round->clients + CLIENTS; client++) {
		if (pthread_timedjoin_np(client->thread, NULL, &deadline) ||
		    client->error != ENODEV) {
			warnx("%s does not end with ENODEV: error %d", client->name, client->error);
			return false;
		}
	}
	return true;
}

static void close_clients(struct round *round)
{
	for (struct client *client = round->clients; client < round->clients + CLIENTS; client++) {
		if (client->screen)
			screen_close(client->screen);
		else
			close(client->fd);
	}
}

/* Takes away the function or its whole chip, in either way. It may have gone with another. */
static int take_away(const struct unit *unit, bool unload, uint32_t *seed)
{
	if (random_below(seed, 2))
		unit = unit->chip;
	if (unload)
		return module_unload(unit->module);
	return unit_bound(unit) ? unit_bind(unit, false) : 0;
}

static void restore(void)
{
	modules_restore();
	board_bind_all();
}

static const struct unit *any(enum role kind, uint32_t *seed)
{
	return board_unit(kind, random_below(seed, board_count(kind)));
}

static void play_round(struct __test_metadata *_metadata, int number, uint32_t *seed)
{
	/* The last display is the smallest, which is quickest to emulate. */
	int display = random_below(seed, 4) ? board_count(DISPLAY) - 1 : 0;
	struct round round = {
		board_unit(DISPLAY, display), any(TOUCHSCREEN, seed), any(ADC, seed)
	};
	const struct unit *units[] = { round.display, round.touchscreen, round.adc };
	int first = random_below(seed, ARRAY_SIZE(units));
	bool late_clients = random_below(seed, 2);

	ASSERT_TRUE(start_clients(&round, seed)) TH_LOG("round %d", number);
	usleep(random_below(seed, 20000));

	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		ASSERT_EQ(0, take_away(units[(first + i) % ARRAY_SIZE(units)], number % 2, seed));
	ASSERT_TRUE(join_clients(&round)) TH_LOG("round %d", number);
	sim_do("release");

	/* The cores can go only once the clients have, and then nothing may hold them. */
	if (number % 25 == 24) {
		close_clients(&round);
		ASSERT_EQ(0, modules_unload_all()) TH_LOG("round %d", number);
		restore();
	} else if (late_clients) {
		restore();
		close_clients(&round);
	} else {
		close_clients(&round);
		restore();
	}
}

FIXTURE(drivers) {};

FIXTURE_SETUP(drivers)
{
	ASSERT_LE(1, board_count(TOUCHSCREEN));
	ASSERT_LE(1, board_count(ADC));
	board_go_quiet();
	modules_remember();
}

FIXTURE_TEARDOWN(drivers)
{
	EXPECT_EQ(0, health_check());
}

TEST_F_TIMEOUT(drivers, go_away_under_their_clients_and_come_back_200_times, 7200)
{
	uint32_t seed = 1;

	for (int number = 0; number < ROUNDS; number++)
		play_round(_metadata, number, &seed);
	ASSERT_TRUE(board_works(&seed));
}

TEST_HARNESS_MAIN
