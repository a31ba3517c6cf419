// SPDX-License-Identifier: GPL-2.0-or-later
/* An ordinary SDL2 program: shows a blue screen, and a yellow square under the last touch. */
#include <SDL.h>
#include <err.h>
#include <stdio.h>

#define SQUARE_RADIUS	10

static void check(int failed, const char *what)
{
	if (failed)
		errx(1, "%s: %s", what, SDL_GetError());
}

static void draw(SDL_Renderer *renderer, const SDL_Rect *square)
{
	SDL_SetRenderDrawColor(renderer, 0, 0, 255, SDL_ALPHA_OPAQUE);
	SDL_RenderClear(renderer);
	SDL_SetRenderDrawColor(renderer, 255, 255, 0, SDL_ALPHA_OPAQUE);
	SDL_RenderFillRect(renderer, square);
	SDL_RenderPresent(renderer);
}

int main(void)
{
	SDL_Rect square = { 0, 0, 2 * SQUARE_RADIUS + 1, 2 * SQUARE_RADIUS + 1 };
	SDL_Renderer *renderer;
	SDL_Window *window;
	SDL_DisplayMode mode;
	SDL_Event event;

	check(SDL_Init(SDL_INIT_VIDEO), "starting SDL");
	check(SDL_GetDesktopDisplayMode(0, &mode), "reading the mode");
	check(SDL_CreateWindowAndRenderer(mode.w, mode.h, SDL_WINDOW_FULLSCREEN, &window,
					  &renderer), "opening a window");
	SDL_ShowCursor(SDL_DISABLE);
	setlinebuf(stdout);

	do {
		draw(renderer, &square);
		check(!SDL_WaitEvent(&event), "waiting for an event");

		if (event.type == SDL_FINGERDOWN) {
			int x = (int)SDL_lroundf(event.tfinger.x * (float)(mode.w - 1));
			int y = (int)SDL_lroundf(event.tfinger.y * (float)(mode.h - 1));

			printf("down %d %d\n", x, y);
			square.x = x - SQUARE_RADIUS;
			square.y = y - SQUARE_RADIUS;
		} else if (event.type == SDL_FINGERUP) {
			puts("up");
		}
	} while (event.type != SDL_QUIT);

	SDL_Quit();
	return 0;
}
