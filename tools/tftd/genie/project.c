// SPDX-License-Identifier: GPL-2.0-or-later
/* A project owns its objects and sounds, and lives as long as its screen. */
#include "project.h"

#include "wav.h"

static gpointer number_of(int type, int index)
{
	return GINT_TO_POINTER(type * GENIE_INDEXES + index);
}

static void object_free(void *data)
{
	struct object *object = data;

	g_clear_pointer(&object->codes, g_hash_table_unref);
	g_free(object);
}

static void drop_sound(gpointer wav)
{
	wav_unref(wav);
}

struct project *project_new(void)
{
	struct project *project = g_new0(struct project, 1);

	project->objects = g_ptr_array_new_with_free_func(object_free);
	project->by_number = g_hash_table_new(NULL, NULL);
	project->by_item = g_hash_table_new(NULL, NULL);
	project->sounds = g_ptr_array_new_with_free_func(drop_sound);
	project->outputs = g_array_new(FALSE, FALSE, sizeof(struct pin));
	project->inputs = g_array_new(FALSE, FALSE, sizeof(struct pin));
	return project;
}

void project_free(void *data)
{
	struct project *project = data;

	g_ptr_array_unref(project->objects);
	g_hash_table_unref(project->by_number);
	g_hash_table_unref(project->by_item);
	g_ptr_array_unref(project->sounds);
	g_array_unref(project->outputs);
	g_array_unref(project->inputs);
	g_free(project);
}

void project_add(struct project *project, struct object *object)
{
	g_ptr_array_add(project->objects, object);
	g_hash_table_insert(project->by_number, number_of(object->type, object->index), object);
	if (!object->later && !g_hash_table_contains(project->by_item, object->item))
		g_hash_table_insert(project->by_item, object->item, object);
}

struct object *project_object(const struct project *project, int type, int index)
{
	return project ? g_hash_table_lookup(project->by_number, number_of(type, index)) : NULL;
}
