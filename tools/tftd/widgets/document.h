/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A YAML file as a tree of bounded size, whose nodes know their lines. */
#ifndef TFTD_DOCUMENT_H
#define TFTD_DOCUMENT_H

#include "words.h"

#define DOCUMENT_MAX_BYTES		(1 << 20)
#define DOCUMENT_MAX_DEPTH		16
#define DOCUMENT_MAX_KEYS		64
#define DOCUMENT_MAX_SCALAR_BYTES	4096
/* These two count an alias as a copy of what it stands for. */
#define DOCUMENT_MAX_NODES		200000
#define DOCUMENT_MAX_TEXT_BYTES		(4 << 20)

enum node_kind { NODE_SCALAR, NODE_LIST, NODE_MAP };

struct node {
	enum node_kind kind;
	int line;
	const char *text;	/* of a scalar; NULL where a value was left out */
	GPtrArray *children;	/* a map's are key, value, key, value, with "<<" merged in */
	unsigned int node_count, text_bytes, depth;
};

struct document {
	struct node *root;
	GPtrArray *nodes;
	GStringChunk *texts;
};

/* Errors begin "line N: ". */
struct document *document_parse(const char *text, GError **error);
void document_free(struct document *document);

/* The value of @key, or NULL. */
const struct node *node_get(const struct node *map, const char *key);
/* Puts the line of @node before the error that has been set, and returns false. */
bool node_blame(const struct node *node, GError **error);
#define node_fail(node, error, ...)	(fail(error, __VA_ARGS__), node_blame(node, error))

/* In any letter case, with '-' or '_', and in British or American spelling. */
bool same_word(const char *a, const char *b);

#endif
