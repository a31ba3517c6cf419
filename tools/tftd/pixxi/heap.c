// SPDX-License-Identifier: GPL-2.0-or-later
/* It holds no pointers, so that a copy undoes a batch. */
#include "heap.h"

#include <string.h>

#include "module.h"

/* writeString's own space comes first, as a block that is never freed. */
#define STRINGS_START	0x4000
#define HEAP_START	0x4200
#define HEAP_END	HEAP_FIRST_BYTE

static struct ram {
	uint16_t words[HEAP_END];
	uint16_t block[HEAP_END];	/* the handle of the block that each word is in, or 0 */
} ram;

/* Made when a batch first comes near the RAM, which most never do. */
static struct ram *saved;
static bool in_batch;

static void remember(void)
{
	if (in_batch && !saved)
		saved = g_memdup2(&ram, sizeof(ram));
}

static void mark(int handle, size_t count, int owner)
{
	remember();
	for (size_t i = handle; i < handle + count; i++) {
		ram.words[i] = 0;
		ram.block[i] = owner;
	}
}

int heap_allocate(size_t bytes)
{
	size_t count = bytes / 2 + bytes % 2, run = 0;

	for (int at = HEAP_START; count && at < HEAP_END; at++) {
		run = ram.block[at] ? 0 : run + 1;
		if (run == count) {
			at -= (int)count - 1;
			mark(at, count, at);
			return at;
		}
	}
	return 0;
}

size_t heap_words_left(int handle)
{
	int end = handle;

	if (handle < 0 || handle >= HEAP_END || !ram.block[handle])
		return 0;
	while (end < HEAP_END && ram.block[end] == ram.block[handle])
		end++;
	return end - handle;
}

bool heap_free(int handle)
{
	if (handle < HEAP_START || handle >= HEAP_END || ram.block[handle] != handle)
		return false;
	mark(handle, heap_words_left(handle), 0);
	return true;
}

uint16_t *heap_words(int handle, size_t count, GError **error)
{
	if (handle < 0 || handle >= HEAP_END || !ram.block[handle]) {
		fail(error, "there is no allocated memory at %d", handle);
		return NULL;
	}
	if (count > (size_t)(HEAP_END - handle) ||
	    (count && ram.block[handle + count - 1] != ram.block[handle])) {
		fail(error, "%zu words are needed at %d, but its block has %zu left", count, handle,
		     heap_words_left(handle));
		return NULL;
	}
	remember();
	return &ram.words[handle];
}

bool heap_write(int handle, const void *bytes, size_t size, GError **error)
{
	uint16_t *words = heap_words(handle, (size + 1) / 2, error);

	for (size_t i = 0; words && i < size; i++) {
		int shift = i % 2 ? 8 : 0;

		words[i / 2] = (words[i / 2] & 0xff00 >> shift) | ((uint8_t *)bytes)[i] << shift;
	}
	return words;
}

char *heap_string(int handle, GError **error)
{
	size_t size = 2 * heap_words_left(handle);
	const uint16_t *words = heap_words(handle, 1, error);
	char *text = words ? g_malloc0(size + 1) : NULL;

	for (size_t i = 0; text && i < size && (!i || text[i - 1]); i++)
		text[i] = (char)(i % 2 ? words[i / 2] >> 8 : words[i / 2]);
	return text;
}

char *heap_text(int handle, GError **error)
{
	g_autofree char *bytes = heap_string(handle, error);

	return bytes ? text_from_host(bytes) : NULL;
}

static bool run_allocate(struct call *call)
{
	return reply_int(call, heap_allocate(call->args[0].number));
}

static bool run_free(struct call *call)
{
	return reply_int(call, heap_free(call->args[0].number));
}

static bool run_measure(struct call *call)
{
	int words = 0;

	for (int at = HEAP_START; at < HEAP_END; at++)
		words += !ram.block[at];
	return reply_int(call, 2LL * words);
}

static bool check_length(struct call *call)
{
	return call->args[1].number == call->args[2].number ||
	       fail(call->error, "LENGTH is %d, but DATA has %d", call->args[1].number,
		    call->args[2].number);
}

static bool run_send_bytes(struct call *call)
{
	return check_length(call) && heap_write(call->args[0].number, call->args[2].bytes,
						call->args[2].number, call->error);
}

static bool parse_word(const char *text, uint16_t *word, GError **error)
{
	int value;

	if (!parse_int(text, &value, error))
		return false;
	*word = GUINT16_TO_LE(value);
	return (value >= INT16_MIN && value <= UINT16_MAX) ||
	       fail(error, "%d does not fit a word", value);
}

static bool run_send_words(struct call *call)
{
	size_t count = call->args[2].number;
	uint16_t *words = g_new(uint16_t, count + 1);
	bool good = check_length(call);

	for (size_t i = 0; good && i < count; i++)
		good = parse_word(call->args[2].words[i], &words[i], call->error);
	good = good && heap_write(call->args[0].number, words, 2 * count, call->error);
	g_free(words);
	return good;
}

/* Hosts chain their strings, by passing the handle that the last one was given. */
static int place_for_string(int handle)
{
	g_autofree char *last = NULL;

	if (!handle)
		return STRINGS_START;
	if (handle >= HEAP_START)
		return handle;
	last = heap_string(handle, NULL);
	return last ? MIN(handle + (int)strlen(last) / 2 + 1, HEAP_START - 1) : handle;
}

static bool run_write_string(struct call *call)
{
	int handle = place_for_string(call->args[0].number);
	const char *text = call->args[1].text;

	return heap_write(handle, text, strlen(text) + 1, call->error) && reply_int(call, handle);
}

static bool run_read_string(struct call *call)
{
	char *text = heap_string(call->args[0].number, call->error);
	bool good = text && reply_counted_text(call, text);

	g_free(text);
	return good;
}

static bool run_pointer(struct call *call)
{
	return reply_int(call, (uint16_t)(2 * call->args[0].number));
}

static bool start(GError **error)
{
	mark(STRINGS_START, HEAP_START - STRINGS_START, STRINGS_START);
	return true;
}

static void save(void)
{
	in_batch = true;
}

static void finish(bool failed)
{
	if (failed && saved)
		ram = *saved;
	g_clear_pointer(&saved, g_free);
	in_batch = false;
}

#define HANDLE	"handle:int(0..65535)"

static const struct command commands[] = {
	{ "mem_Alloc", "size:int(0..65535)",
	  "Returns the handle of that many zeroed bytes, or 0 if there is no room.", run_allocate },
	{ "mem_Free", HANDLE, "Frees memory or a list; returns 1, or 0 if it is neither.",
	  run_free },
	{ "mem_Heap", "", "Returns how many bytes are free.", run_measure },
	{ "SendByteArrayToRAM", HANDLE " length:int data:bytes",
	  "Stores bytes, two to a word with the low one first.", run_send_bytes },
	{ "SendWordArrayToRAM", HANDLE " length:int data:rest", "Stores words.", run_send_words },
	{ "writeString", HANDLE " text:text",
	  "Stores text in allocated memory, after the string at HANDLE, or with 0 afresh; returns where.",
	  run_write_string },
	{ "readString", HANDLE, "Returns a stored string's length and its text.", run_read_string },
	{ "str_Ptr", HANDLE, "Returns the address of a handle's first byte.", run_pointer },
	{ }
};

static const struct module heap_module = {
	.title = "Memory",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.start = start,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(heap_module);
