// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/wait.h>

#include "neighbour.h"
#include "util.h"

pid_t video_start(const struct reel *reel, const struct kms *kms)
{
	pid_t player = (pid_t)must(fork(), "fork");

	if (!player)
		for (;;)
			reel_play(reel, kms, 1000000);
	sleep_ms(200);
	return player;
}

void video_stop(pid_t player)
{
	kill(player, SIGKILL);
	waitpid(player, NULL, 0);
}

int64_t neighbour_longest_us(int count)
{
	int fd = (int)must(open("/dev/spidev0.2", O_WRONLY), "/dev/spidev0.2");
	int64_t longest = 0;
	uint32_t seed = 1;

	/* As an interrupt thread would be, so that it waits for the bus and not for the CPU. */
	must(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }), "real-time priority");
	while (count--) {
		int64_t start;

		usleep(random_below(&seed, 5000));
		start = now_us();
		must(write(fd, "ping", 4), "the neighbour's transfer");
		start = now_us() - start;
		longest = MAX(longest, start);
	}
	must(sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){ 0 }), "normal priority");
	close(fd);
	return longest;
}
