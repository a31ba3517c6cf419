/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The PIXXI's serial requests. Each is run as the row of the command table with its name. */
#ifndef TFTD_OPCODES_H
#define TFTD_OPCODES_H

#include "words.h"

#include <stdint.h>

/* What a reply waits for. */
enum wait { NO_WAIT, UNTIL_AWAKE, UNTIL_PLAYED, UNTIL_SETTLED };

/**
 * struct opcode - One request
 * @request: A letter for each field. A word has its high byte first.
 *   w  a word              i  a signed word       b  a byte
 *   o  a word, on unless 0                        l  a word, of which the low byte counts
 *   c  a word, 15 at most                         v  as suits the setting named before it
 *   t  text, ended by 0    r  the same, kept in the host's encoding
 *   n  a word that counts  W  n words             I  n signed words      B  n bytes
 *   S  a sector            P  pixels, as many as the two words before it multiply to
 * @reply: The same for what follows the ACK, but that t is a length and that many bytes.
 * @failure: The reply's first word if the command fails. The rest is zeros.
 * @gap: Why it is answered with NAK, if it is.
 */
struct opcode {
	uint16_t code;
	const char *name, *request, *reply;
	int failure;
	enum wait wait;
	const char *gap;
};

/* It ends with an empty entry. */
extern const struct opcode opcodes[];
/* The second layout of one opcode. Its first byte is 0, which as a name would be empty. */
extern const struct opcode load_from_flash;

/* request.c */
#define REQUEST_MAX_BYTES	((size_t)8 << 20)
#define REQUEST_MAX_TEXT_BYTES	65535

struct request {
	const struct opcode *opcode;
	size_t size;		/* with the opcode */
	int count;		/* its n field */
	int first[2];		/* its first two fields, if they are numbers */
};

enum request_state { REQUEST_WHOLE, REQUEST_PARTIAL, REQUEST_UNKNOWN, REQUEST_TOO_LONG };

/* Measures the request at @bytes. If it is whole, it may be asked again for its @words. */
enum request_state request_parse(struct request *request, const uint8_t *bytes, size_t size,
				 GPtrArray *words);
/* The least that a host waits for after the ACK. */
size_t request_reply_bytes(const struct request *request);

#endif
