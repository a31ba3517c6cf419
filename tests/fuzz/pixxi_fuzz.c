// SPDX-License-Identifier: GPL-2.0-or-later
/* An input is a byte for host_send()'s manner, and then what a PIXXI's host sends. */
#include "fuzz.h"
#include "opcodes.h"
#include "raw_card.h"
#include "serial.h"

/* A host counts the reply's bytes, so one too many or too few puts it out of step for good. */
static size_t awaited_bytes(const struct request *request, const GByteArray *reply)
{
	size_t size = 1;

	for (const char *field = request->opcode->reply; *field; field++) {
		if (*field == 't' && size + 2 <= reply->len)
			size += reply->data[size] << 8 | reply->data[size + 1];
		size += *field == 'B' ? request->count : *field == 'S' ? SECTOR_BYTES : 2;
	}
	return size;
}

static void check(const uint8_t *bytes, size_t size, const GByteArray *reply)
{
	struct request request;
	const char *name;

	require(reply->len, "a request that begins with %02x has no reply", bytes[0]);
	if (request_parse(&request, bytes, size, NULL) != REQUEST_WHOLE) {
		require(size <= 2, "%zu bytes were taken for a probe", size);
		return;
	}

	name = request.opcode->name;
	require(request.size == size, "%s has %zu bytes, not %zu", name, request.size, size);
	if (reply->data[0] == SERIAL_NAK) {
		require(reply->len == 1, "%s has more after its NAK", name);
		require(request.opcode->gap || request.opcode->wait == UNTIL_SETTLED,
			"%s is supported, but was answered with NAK", name);
		return;
	}
	require(reply->data[0] == SERIAL_ACK && !request.opcode->gap, "%s was answered with %02x",
		name, reply->data[0]);
	require(reply->len == awaited_bytes(&request, reply), "%s has a reply of %u bytes, not %zu",
		name, reply->len, awaited_bytes(&request, reply));
}

static void check_silence(size_t left, const GByteArray *reply)
{
	require(!reply->len, "%zu bytes of an unfinished request were answered", left);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	static const struct host host = { "pixxi", check, .check_silence = check_silence };

	host_start(&host);
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!size)
		return 0;
	service_begin();
	host_send(data + 1, size - 1, data[0]);
	service_end();
	return 0;
}
