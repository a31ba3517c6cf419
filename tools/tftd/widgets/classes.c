// SPDX-License-Identifier: GPL-2.0-or-later
/* The registered widget classes, and the reference page that is made from their tables. */
#include <stdio.h>
#include <string.h>

#include "loader.h"

#define MAX_CLASSES	64

static const struct widget_class *classes[MAX_CLASSES + 1];	/* sorted by name */

void widget_class_register(const struct widget_class *class)
{
	static unsigned int count;
	unsigned int at = count++;

	g_assert(count <= MAX_CLASSES);
	for (; at && strcmp(classes[at - 1]->name, class->name) > 0; at--)
		classes[at] = classes[at - 1];
	classes[at] = class;
}

const struct widget_class *class_find(const char *name, GError **error)
{
	struct nearest nearest = { .wrong = name };

	for (int i = 0; classes[i]; i++)
		if (same_word(classes[i]->name, name))
			return classes[i];

	for (int i = 0; classes[i]; i++)
		nearest_offer(&nearest, classes[i]->name);
	nearest_fail(&nearest, "widget type", error);
	return NULL;
}

static void print_cell(const char *text)
{
	for (; *text; text++) {
		if (*text == '|')
			putchar('\\');
		putchar(*text);
	}
}

static void print_type(const struct property *property)
{
	static const char * const names[] = {
		[PROPERTY_INT] = "whole number", [PROPERTY_REAL] = "number",
		[PROPERTY_BOOL] = "true or false", [PROPERTY_COLOUR] = "colour",
		[PROPERTY_TEXT] = "text", [PROPERTY_TEXTS] = "list of texts",
		[PROPERTY_IMAGE] = "image file", [PROPERTY_NODE] = "text",
	};

	if (property->type == PROPERTY_CHOICE) {
		g_auto(GStrv) choices = g_strsplit(property->choices, "|", -1);

		for (int i = 0; choices[i]; i++)
			printf("%s`%s`", i ? ", " : "", choices[i]);
		return;
	}
	printf("%s", names[property->type]);
	if (property->min != 0 || property->max != 0)
		printf(", %.10g to %.10g", property->min, property->max);
}

static void print_properties(const struct property *property)
{
	if (!property || !property->name)
		return;

	printf("\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n");
	for (; property->name; property++) {
		printf("| `%s` | ", property->name);
		print_type(property);
		printf(" | %s", property->required ? "required" : "");
		if (property->fallback && *property->fallback) {
			putchar('`');
			print_cell(property->fallback);
			putchar('`');
		}
		printf(" | ");
		print_cell(property->help ?: "");
		printf(" |\n");
	}
}

static void print_class(const struct widget_class *class)
{
	printf("\n## %s\n\n![%s](images/widgets/%s.png)\n\n%s\n\n", class->name, class->name,
	       class->name, class->help);
	printf("Natural size: %d x %d.", class->width, class->height);

	if (class->kind == VALUE_SWITCH)
		printf(" Value: 0 or 1.");
	else if (class->kind == VALUE_TEXT)
		printf(" Value: text.");
	else if (class->kind == VALUE_NUMBER && class->min < class->max)
		printf(" Default range: %.10g to %.10g.", class->min, class->max);
	if (class->kind == VALUE_NUMBER && class->step > 0)
		printf(" Default step: %.10g.", class->step);
	putchar('\n');
	print_properties(class->properties);
}

void classes_print(void)
{
	printf("# Widgets\n\nThis page is the output of `tftd --list-widgets`. ");
	printf("[Screen files](screens.md) describes the file around them.\n\n");
	for (int i = 0; classes[i]; i++)
		printf("[%s](#%s)%s\n", classes[i]->name, classes[i]->name,
		       classes[i + 1] ? "," : "");

	printf("\nEvery widget takes these keys:\n");
	print_properties(common_properties);
	for (int i = 0; classes[i]; i++)
		print_class(classes[i]);
}
