// SPDX-License-Identifier: GPL-2.0-or-later
/* An lcd widget of tftd, in the place of the display. */
#include <errno.h>
#include <string.h>

#include "../tftctl/link.h"
#include "address.h"
#include "pio.h"

/* Well within MAX_LINE_BYTES. */
#define WORDS_PER_LINE	4096

static void connect_once(void)
{
	static char *path;

	if (path)
		return;
	path = address_for_client();
	if (!link_open(path))
		errx(EXIT_FAILED, "%s: %s; %s", path, g_strerror(errno), address_advice(errno));
}

static GString *begin_line(const char *command)
{
	GString *line = g_string_new(command);

	g_string_append_c(line, ' ');
	words_append(line, config.widget);
	return line;
}

/* Frees @line. The reply is valid until the next call. */
static char *send_line(GString *line)
{
	char *reply;

	connect_once();
	g_string_append_c(line, '\n');
	reply = link_exchange(line->str, line->len, 1);
	g_string_free(line, TRUE);
	if (!g_str_has_prefix(reply, "ok"))
		errx(EXIT_FAILED, "tftd: %s", reply + strlen("error "));
	return reply;
}

void widget_send(const uint16_t *words, size_t count)
{
	for (size_t done = 0; done < count;) {
		GString *line = begin_line("lcd");

		for (int i = 0; i < WORDS_PER_LINE && done < count; i++)
			g_string_append_printf(line, " %u", words[done++]);
		send_line(line);
	}
}

void widget_write(uint8_t address, uint16_t value)
{
	uint16_t word = (value & LCD_BYTE) | (value & config.map->rs ? HD44780_DATA : 0);

	/* The other registers are about pins. */
	if (address != REG_LCD)
		return;
	if ((value & LCD_KIND) == LCD_PAUSE)
		g_usleep(pause_us(value));
	else
		widget_send(&word, 1);
}

struct lcd_size widget_size(void)
{
	g_autoptr(GPtrArray) reply = g_ptr_array_new();

	if (words_split(send_line(begin_line("lcd")), reply, NULL) != 3)
		errx(EXIT_FAILED, "tftd did not give the size of '%s'", config.widget);
	return (struct lcd_size){ number_parse("its width", reply->pdata[1], 1, HD44780_LINE_CELLS),
				  number_parse("its height", reply->pdata[2], 1, 4) };
}
