// SPDX-License-Identifier: GPL-2.0-or-later
/* peekM and pokeM. */
#include "heap.h"
#include "module.h"
#include "registers.h"

#include <string.h>

static uint16_t held[ADDRESS_COUNT], saved[ADDRESS_COUNT];

static bool parse_address(const char *word, int *address, GError **error)
{
	struct nearest nearest = { .wrong = word };

	if (!g_ascii_isalpha(*word))
		return parse_int(word, address, error) &&
		       ((*address >= 0 && *address < ADDRESS_COUNT) ||
			heap_words(*address, 1, NULL) ||
			fail(error, "there is no register at %d; addresses are from 0 to %d%s",
			     *address, ADDRESS_COUNT - 1, ", or in allocated memory"));

	for (*address = 0; *address < ADDRESS_COUNT; ++*address) {
		const char *name = register_at(*address).name;

		if (name && !g_ascii_strcasecmp(word, name))
			return true;
		if (name)
			nearest_offer(&nearest, name);
	}
	return nearest_fail(&nearest, "register", error);
}

static bool run_peek(struct call *call)
{
	struct system_register found;
	int address;

	if (!parse_address(call->args[0].text, &address, call->error))
		return false;
	if (address >= ADDRESS_COUNT)
		return reply_int(call, *heap_words(address, 1, NULL));
	found = register_at(address);
	return reply_int(call, found.read ? (uint16_t)found.read(found.which) : held[address]);
}

static bool run_poke(struct call *call)
{
	uint16_t value = call->args[1].number;
	struct system_register found;
	int address;

	if (!parse_address(call->args[0].text, &address, call->error))
		return false;
	if (address >= ADDRESS_COUNT) {
		*heap_words(address, 1, NULL) = value;
		return true;
	}
	found = register_at(address);
	if (found.write)
		return found.write(found.which, value, call->error);
	if (found.read)
		return fail(call->error, "the register %s can only be read", found.name);
	held[address] = value;
	return true;
}

static void save(void)
{
	memcpy(saved, held, sizeof(saved));
}

static void finish(bool failed)
{
	if (failed)
		memcpy(held, saved, sizeof(held));
}

static const struct command commands[] = {
	{ "peekM", "register:text",
	  "Returns a system register, by its name or address, or a word of memory.", run_peek },
	{ "pokeM", "register:text value:int(-32768..65535)",
	  "Writes a system register, by its name or address, or a word of memory.", run_poke },
	{ }
};

static const struct module peek_module = {
	.title = "System",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(peek_module)
