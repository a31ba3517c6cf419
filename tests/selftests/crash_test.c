// SPDX-License-Identifier: GPL-2.0-or-later
/* A client or the whole host stops without tidying up. Needs --virtual-time. */
#include <signal.h>
#include <sys/wait.h>

#include "repair_fixture.h"

#define KILLS	20

/* Says so once its first flip is pending. It never ends by itself. */
static void flip_for_ever(int ready, uint32_t seed)
{
	struct screen screen;

	screen_open(&screen, (struct kms_layout){});
	for (int i = 0; i < 2; i++) {
		picture_scribble(screen.picture, &seed);
		kms_draw(&screen.buffers[i], screen.picture);
	}
	for (int i = 0;; i++) {
		must(drmModePageFlip(screen.kms.fd, screen.kms.crtc, screen.buffers[i % 2].id,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL), "flipping");
		if (!i)
			must(write(ready, "", 1), "the pipe");
		kms_wait_event(&screen.kms);
	}
}

static int kill_mid_flip(uint32_t *seed)
{
	int ready[2], status;
	pid_t child;
	char byte;

	must(pipe(ready), "a pipe");
	child = (pid_t)must(fork(), "fork");
	if (!child)
		flip_for_ever(ready[1], *seed);
	close(ready[1]);
	must(read(ready[0], &byte, 1), "the pipe");
	close(ready[0]);

	usleep(random_below(seed, 50000));
	kill(child, SIGKILL);
	must(waitpid(child, &status, 0), "waitpid");
	return status;
}

static void open_with_noise(struct screen *screen, uint32_t *seed)
{
	screen_open(screen, (struct kms_layout){});
	picture_noise(screen->picture, picture_box(screen->picture), seed);
	screen_present(screen);
}

TEST(a_client_killed_mid_flip_leaves_the_panel_to_the_console_and_the_next)
{
	struct picture *console;
	struct screen next;
	uint32_t seed = 1;

	sim_settle(20000);
	console = sim_glass();
	for (int i = 0; i < KILLS; i++)
		ASSERT_EQ(SIGKILL, kill_mid_flip(&seed));
	ASSERT_GLASS(console);
	free(console);

	open_with_noise(&next, &seed);
	ASSERT_GLASS(next.picture);
	screen_close(&next);
	ASSERT_EQ(0, health_check());
}

/* The panel hears nothing of the driver's going, and the new one knows nothing of the old. */
TEST_F(lit, a_warm_reboot_finds_the_panel_on_and_scrolled)
{
	ASSERT_TRUE(scroll_picture(self));
	sim_do("fault-panel-deaf");
	ASSERT_EQ(0, display_bind(false));
	screen_close(&self->screen);
	sim_do("fault-panel-deaf 0");
	EXPECT_EQ(1, sim_stat("panel.awake") && sim_stat("panel.display_on"));

	ASSERT_EQ(0, display_bind(true));
	open_with_noise(&self->screen, &self->seed);
	ASSERT_GLASS(self->screen.picture);
}

TEST_HARNESS_MAIN
