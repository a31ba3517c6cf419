// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * tftview FILE.ppm: on the host, serves over VNC on loopback the file that
 * "tftsim mirror" keeps up to date. The mouse comes out as tftsim commands, a line each.
 */
#include <rfb/rfb.h>
#include <sys/param.h>

#include "picture.h"
#include "util.h"

#define FRAME_US	20000

static void pointer_moved(int buttons, int x, int y, rfbClientPtr client)
{
	static bool down;
	rfbScreenInfoPtr server = client->screen;

	if (buttons & rfbButton1Mask)
		printf("touch %d %d\n", MIN(x, server->width - 1), MIN(y, server->height - 1));
	else if (down)
		puts("release");
	fflush(stdout);

	down = buttons & rfbButton1Mask;
	rfbDefaultPtrAddEvent(buttons, x, y, client);
}

static rfbScreenInfoPtr start_server(struct picture *shown)
{
	rfbScreenInfoPtr server;

	rfbLogEnable(0);
	server = must_have(rfbGetScreen(NULL, NULL, shown->width, shown->height, 8, 3, 4), "VNC");
	server->desktopName = "tftkit";
	server->frameBuffer = (char *)shown->pixels;
	server->serverFormat.redShift = 16;
	server->serverFormat.blueShift = 0;
	server->ptrAddEvent = pointer_moved;
	server->alwaysShared = TRUE;
	server->listenInterface = htonl(INADDR_LOOPBACK);
	server->autoPort = TRUE;
	/* With autoPort it would also listen on every IPv6 address. */
	server->listen6Interface = "::1";
	rfbInitServer(server);
	if (server->listenSock < 0)
		errx(1, "no VNC port from 5900 to 5999 is free");

	fprintf(stderr, "The panel is at vnc://127.0.0.1:%d (try: vncviewer 127.0.0.1::%d).\n"
		"The mouse is a finger. Press Ctrl-C to stop.\n", server->port, server->port);
	return server;
}

int main(int argc, char **argv)
{
	struct picture *shown, *latest;
	rfbScreenInfoPtr server;

	if (argc != 2)
		errx(2, "usage: tftview FILE.ppm");

	while (!(shown = picture_load(argv[1])))
		sleep_ms(100);
	server = start_server(shown);

	while ((latest = picture_load(argv[1]))) {
		if (picture_difference(shown, latest)) {
			picture_copy(shown, latest);
			rfbMarkRectAsModified(server, 0, 0, shown->width, shown->height);
		}
		free(latest);
		rfbProcessEvents(server, FRAME_US);
	}
	free(shown);
	return 0;
}
