// SPDX-License-Identifier: GPL-2.0-or-later
/* Built from libyaml's events, because its own loader cannot be stopped at a limit. */
#include <string.h>

#include "document.h"
#include "syntax.h"

struct builder {
	struct document *document;
	GHashTable *anchors;
	struct node *open[DOCUMENT_MAX_DEPTH];
	char *open_anchors[DOCUMENT_MAX_DEPTH];
	unsigned int depth, node_count, text_bytes;
};

struct spelling {
	const char *british, *american;
};

static const char *after_prefix(const char *text, const char *prefix)
{
	return g_ascii_strncasecmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

static const char *after_spelling(const char *text, const struct spelling *spelling)
{
	return after_prefix(text, spelling->british) ?: after_prefix(text, spelling->american);
}

static bool skip_spellings(const char **a, const char **b)
{
	static const struct spelling spellings[] = {
		{ "colour", "color" }, { "centre", "center" }, { "analogue", "analog" },
	};

	for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
		const char *after_a = after_spelling(*a, &spellings[i]);
		const char *after_b = after_a ? after_spelling(*b, &spellings[i]) : NULL;

		if (after_b) {
			*a = after_a;
			*b = after_b;
			return true;
		}
	}
	return false;
}

static int folded(char letter)
{
	return letter == '-' ? '_' : g_ascii_tolower(letter);
}

bool same_word(const char *a, const char *b)
{
	while (*a && folded(*a) == folded(*b)) {
		if (!skip_spellings(&a, &b)) {
			a++;
			b++;
		}
	}
	return !*a && !*b;
}

static struct node *find_value(GPtrArray *pairs, const char *key)
{
	for (guint i = 0; i + 1 < pairs->len; i += 2)
		if (same_word(((struct node *)pairs->pdata[i])->text, key))
			return pairs->pdata[i + 1];
	return NULL;
}

const struct node *node_get(const struct node *map, const char *key)
{
	return find_value(map->children, key);
}

bool node_blame(const struct node *node, GError **error)
{
	g_prefix_error(error, "line %d: ", node->line);
	return false;
}

static bool add_pair(struct node *map, struct node *key, struct node *value, GError **error)
{
	if (map->children->len == 2 * DOCUMENT_MAX_KEYS)
		return node_fail(key, error, "too many keys together; the limit is %d",
				 DOCUMENT_MAX_KEYS);
	g_ptr_array_add(map->children, key);
	g_ptr_array_add(map->children, value);
	return true;
}

static bool merge_map(struct node *map, const struct node *from, GError **error)
{
	if (from->kind != NODE_MAP)
		return node_fail(from, error, "'<<' needs keys and values, such as an *alias");

	for (guint i = 0; i < from->children->len; i += 2) {
		struct node *key = from->children->pdata[i];

		if (!node_get(map, key->text) &&
		    !add_pair(map, key, from->children->pdata[i + 1], error))
			return false;
	}
	return true;
}

static bool merge(struct node *map, const struct node *from, GError **error)
{
	if (from->kind != NODE_LIST)
		return merge_map(map, from, error);

	for (guint i = 0; i < from->children->len; i++)
		if (!merge_map(map, from->children->pdata[i], error))
			return false;
	return true;
}

static bool add_written(struct node *map, const GPtrArray *written, GError **error)
{
	const struct node *merged = NULL;

	for (guint i = 0; i < written->len; i += 2) {
		struct node *key = written->pdata[i], *value = written->pdata[i + 1];
		const struct node *first;
		bool merges;

		if (!key->text)
			return node_fail(key, error, "a key must be a word");
		merges = strcmp(key->text, "<<") == 0;
		first = merges ? merged : node_get(map, key->text);
		if (first)
			return node_fail(key, error,
					 "duplicate key '%.64s'; the first is on line %d",
					 key->text, first->line);
		if (merges)
			merged = value;
		else if (!add_pair(map, key, value, error))
			return false;
	}
	return !merged || merge(map, merged, error);
}

static bool settle_keys(struct node *map, GError **error)
{
	GPtrArray *written = map->children;
	bool good;

	map->children = g_ptr_array_sized_new(written->len);
	good = add_written(map, written, error);
	g_ptr_array_unref(written);
	return good;
}

static int line_of(const yaml_event_t *event)
{
	return (int)event->start_mark.line + 1;
}

static bool count(struct builder *builder, const struct node *node, int line, GError **error)
{
	builder->node_count += node->node_count;
	builder->text_bytes += node->text_bytes;

	if (builder->depth + node->depth > DOCUMENT_MAX_DEPTH)
		return fail(error, "line %d: nested too deeply; the limit is %d levels", line,
			    DOCUMENT_MAX_DEPTH);
	if (builder->node_count > DOCUMENT_MAX_NODES)
		return fail(error, "line %d: too many keys and values; the limit is %d, %s", line,
			    DOCUMENT_MAX_NODES, "with aliases expanded");
	if (builder->text_bytes > DOCUMENT_MAX_TEXT_BYTES)
		return fail(error, "line %d: too much text; the limit is %d bytes, %s", line,
			    DOCUMENT_MAX_TEXT_BYTES, "with aliases expanded");
	return true;
}

static struct node *node_new(struct builder *builder, enum node_kind kind, int line)
{
	struct node *node = g_new0(struct node, 1);

	node->kind = kind;
	node->line = line;
	node->node_count = 1;
	if (kind != NODE_SCALAR) {
		node->children = g_ptr_array_new();
		node->depth = 1;
	}
	g_ptr_array_add(builder->document->nodes, node);
	return node;
}

static void node_free(gpointer data)
{
	struct node *node = data;

	if (node->children)
		g_ptr_array_unref(node->children);
	g_free(node);
}

/* Only a finished node gets its anchor, so that none can come to contain itself. */
static void attach(struct builder *builder, struct node *node, const char *anchor)
{
	struct node *parent = builder->depth ? builder->open[builder->depth - 1] : NULL;

	if (anchor)
		g_hash_table_insert(builder->anchors, g_strdup(anchor), node);
	if (!parent) {
		builder->document->root = node;
		return;
	}

	g_ptr_array_add(parent->children, node);
	parent->node_count += node->node_count;
	parent->text_bytes += node->text_bytes;
	parent->depth = MAX(parent->depth, node->depth + 1);
}

static bool add_scalar(struct builder *builder, const yaml_event_t *event, GError **error)
{
	struct node *node = node_new(builder, NODE_SCALAR, line_of(event));
	const char *text = (const char *)event->data.scalar.value;
	size_t length = event->data.scalar.length;

	if (length > DOCUMENT_MAX_SCALAR_BYTES)
		return node_fail(node, error, "a value has %zu bytes; the limit is %d", length,
				 DOCUMENT_MAX_SCALAR_BYTES);
	if (!g_utf8_validate_len(text, length, NULL))
		return node_fail(node, error, "a value has an escape that is not a character");

	if (length || event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE)
		node->text = g_string_chunk_insert(builder->document->texts, text);
	node->text_bytes = length;
	attach(builder, node, (const char *)event->data.scalar.anchor);
	return count(builder, node, node->line, error);
}

static bool add_alias(struct builder *builder, const yaml_event_t *event, GError **error)
{
	struct nearest nearest = { .wrong = (const char *)event->data.alias.anchor };
	struct node *node = g_hash_table_lookup(builder->anchors, nearest.wrong);
	GHashTableIter anchors;
	gpointer name;

	if (node) {
		attach(builder, node, NULL);
		return count(builder, node, line_of(event), error);
	}

	g_hash_table_iter_init(&anchors, builder->anchors);
	while (g_hash_table_iter_next(&anchors, &name, NULL))
		nearest_offer(&nearest, name);
	nearest_fail(&nearest, "alias", error);
	g_prefix_error(error, "line %d: ", line_of(event));
	return false;
}

static bool open_node(struct builder *builder, enum node_kind kind, int line,
		      const yaml_char_t *anchor, GError **error)
{
	struct node *node = node_new(builder, kind, line);

	if (!count(builder, node, line, error))
		return false;
	builder->open_anchors[builder->depth] = g_strdup((const char *)anchor);
	builder->open[builder->depth++] = node;
	return true;
}

static bool close_node(struct builder *builder, GError **error)
{
	struct node *node = builder->open[--builder->depth];

	g_assert(node);
	attach(builder, node, builder->open_anchors[builder->depth]);
	g_free(builder->open_anchors[builder->depth]);
	return node->kind != NODE_MAP || settle_keys(node, error);
}

static bool take_event(struct builder *builder, const yaml_event_t *event, GError **error)
{
	switch (event->type) {
	case YAML_DOCUMENT_START_EVENT:
		return !builder->document->root ||
		       fail(error, "line %d: a second document begins; a file holds one",
			    line_of(event));
	case YAML_SCALAR_EVENT:
		return add_scalar(builder, event, error);
	case YAML_ALIAS_EVENT:
		return add_alias(builder, event, error);
	case YAML_SEQUENCE_START_EVENT:
		return open_node(builder, NODE_LIST, line_of(event),
				 event->data.sequence_start.anchor, error);
	case YAML_MAPPING_START_EVENT:
		return open_node(builder, NODE_MAP, line_of(event),
				 event->data.mapping_start.anchor, error);
	case YAML_SEQUENCE_END_EVENT:
	case YAML_MAPPING_END_EVENT:
		return close_node(builder, error);
	default:
		return true;
	}
}

static bool build(struct builder *builder, const char *text, GError **error)
{
	bool good = true, ended = false;
	yaml_parser_t parser;
	yaml_event_t event;

	if (!yaml_parser_initialize(&parser))
		return fail(error, "out of memory");
	yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));

	while (good && !ended) {
		if (!yaml_parser_parse(&parser, &event)) {
			good = syntax_fail(&parser, text, error);
			break;
		}
		good = take_event(builder, &event, error);
		ended = event.type == YAML_STREAM_END_EVENT;
		yaml_event_delete(&event);
	}
	yaml_parser_delete(&parser);
	return good && (builder->document->root || fail(error, "line 1: the file is empty"));
}

struct document *document_parse(const char *text, GError **error)
{
	struct document *document = g_new0(struct document, 1);
	struct builder builder = { .document = document };
	bool good;

	document->nodes = g_ptr_array_new_with_free_func(node_free);
	document->texts = g_string_chunk_new(DOCUMENT_MAX_SCALAR_BYTES);
	builder.anchors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	good = build(&builder, text, error);
	g_hash_table_unref(builder.anchors);
	if (good)
		return document;

	while (builder.depth)
		g_free(builder.open_anchors[--builder.depth]);
	document_free(document);
	return NULL;
}

void document_free(struct document *document)
{
	g_ptr_array_unref(document->nodes);
	g_string_chunk_free(document->texts);
	g_free(document);
}
