/* SPDX-License-Identifier: GPL-2.0-or-later */
/* tftctl's connection to tftd. Its failures end the program. */
#ifndef TFTCTL_LINK_H
#define TFTCTL_LINK_H

#include "words.h"

/* 1 is for a command that tftd refused. */
#define EXIT_USAGE	2
#define EXIT_NO_SERVICE	3

/* Returns false, with errno set, if nothing listens there. */
bool link_open(const char *path);
/* Sends lines, and returns the reply to the last. It is valid until the next call. */
char *link_exchange(const char *text, size_t size, int lines);
/* Sends a short line and leaves its reply to link_read(). A signal handler may call it. */
void link_send(const char *line);
/* Returns the next line, or NULL once tftd has gone. */
char *link_read(void);

/* Prints the words of @result without their quotes, on one line. */
void print_result(char *result);

/* script.c */
int run_script(int fd);

#endif
