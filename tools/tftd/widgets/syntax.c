// SPDX-License-Identifier: GPL-2.0-or-later
/* libyaml says where it stumbled. For the common slips, this finds what it stumbled over. */
#include <string.h>

#include "syntax.h"

#define LOOK_BACK_LINES	3
#define NO_BREAK_SPACE	"\xc2\xa0"

static int line_at(const char *text, const char *end)
{
	int line = 1;

	for (; text < end && *text; text++)
		line += *text == '\n';
	return line;
}

static const char *start_of_line(const char *text, size_t index)
{
	for (; index && *text; text++)
		index -= *text == '\n';
	return text;
}

/* Within braces, such a comment takes the closing one with it. */
static const char *find_bare_colour(const char *from, const char *to)
{
	for (const char *at = from; to - at > 2; at++)
		if (strchr(":,[", at[0]) && at[1] == ' ' && at[2] == '#' &&
		    strspn(at + 3, G_CSET_DIGITS "abcdefABCDEF") == 6)
			return at + 2;
	return NULL;
}

/* Text copied from a web page has these for indentation, and after colons and dashes. */
static const char *find_false_space(const char *from, const char *to)
{
	for (const char *at = from; at < to; at++)
		if (!strncmp(at, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) &&
		    (at == from || strchr("\n:- ", at[-1])))
			return at;
	return NULL;
}

bool syntax_fail(const yaml_parser_t *parser, const char *text, GError **error)
{
	size_t begun = (parser->context ? parser->context_mark : parser->problem_mark).line;
	const char *from = start_of_line(text, begun - MIN(begun, LOOK_BACK_LINES));
	const char *line = start_of_line(text, parser->problem_mark.line);
	const char *colour = find_bare_colour(from, strchrnul(line, '\n'));
	const char *space = find_false_space(from, strchrnul(line, '\n'));
	const char *problem = parser->problem ?: "out of memory";
	int number = (int)parser->problem_mark.line + 1;

	if (parser->error == YAML_READER_ERROR)
		return fail(error, "line %d: %s", line_at(text, text + parser->problem_offset),
			    problem);
	if (colour && parser->context && strstr(parser->context, "flow"))
		return fail(error, "line %d: an unquoted # begins a YAML comment; write \"%.7s\"",
			    line_at(text, colour), colour);
	if (space)
		return fail(error, "line %d: a no-break space (U+00A0) must be a plain space here",
			    line_at(text, space));
	if (g_str_has_prefix(line, "```"))
		return fail(error, "line %d: remove the Markdown fence, ```", number);
	if (line[strspn(line, " ")] == '\t')
		return fail(error, "line %d: YAML does not allow a tab here; indent with spaces",
			    number);
	if (!parser->context)
		return fail(error, "line %d: %s; check the indentation, and quote text with ': '",
			    number, problem);
	return fail(error, "line %d: %s, %s that begins on line %zu", number, problem,
		    parser->context, begun + 1);
}
