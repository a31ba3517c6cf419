// SPDX-License-Identifier: GPL-2.0-or-later
/* The file_ commands that act on the card, or on files by name. */
#include <fcntl.h>
#include <string.h>

#include "handle.h"
#include "module.h"
#include "sound.h"

enum { PRINTED, RETURNED };

static GPtrArray *found;
static guint next_found;

static void unmount(void)
{
	handle_close_all();
	g_clear_pointer(&found, g_ptr_array_unref);
	folder_mounted = false;
}

static bool run_mount(struct call *call)
{
	if (!folder_begin(call))
		return false;
	folder_mounted = true;
	return reply_int(call, 1);
}

static bool run_unmount(struct call *call)
{
	if (!folder_begin(call))
		return false;
	unmount();
	return true;
}

static bool run_error(struct call *call)
{
	return folder_available(call) && reply_int(call, file_error);
}

/* In ASCII, which every cell font has, so that no name can fail to print. */
static void print_name(struct call *call, const char *name, const char *end)
{
	g_autofree char *plain = g_str_to_ascii(name, "C");
	g_autofree char *text = g_strconcat(plain, end, NULL);

	command_run(call->session, (char *[]){ "putstr", text, NULL }, NULL, NULL);
}

static bool run_count(struct call *call)
{
	g_autoptr(GPtrArray) names = NULL;

	if (!folder_begin(call))
		return false;
	names = folder_list(call->session, call->args[0].text);
	for (guint i = 0; names && call->command->data == PRINTED && i < names->len; i++)
		print_name(call, names->pdata[i], "\n");
	return reply_int(call, names ? names->len : 0);
}

static const char *next_name(size_t longest)
{
	while (found && next_found < found->len)
		if (strlen(found->pdata[next_found++]) <= longest)
			return found->pdata[next_found - 1];
	return "";
}

static bool reply_next(struct call *call)
{
	/* Serial hosts copy a name, without a bound, into room for an 8.3 one. */
	bool to_host = call->binary && call->command->data == RETURNED;
	const char *name = next_name(to_host ? strlen("FILENAME.EXT") : SIZE_MAX);

	if (!*name && !file_error)
		file_fail(!folder_mounted ? FILE_NOT_MOUNTED :
			  found ? FILE_NOT_FOUND : FILE_SEARCH_FAILED);
	if (call->command->data == RETURNED)
		return reply_counted_text(call, name);
	if (*name)
		print_name(call, name, "");
	return reply_int(call, !!*name);
}

static bool run_find_first(struct call *call)
{
	if (!folder_begin(call))
		return false;
	g_clear_pointer(&found, g_ptr_array_unref);
	found = folder_list(call->session, call->args[0].text);
	next_found = 0;
	return reply_next(call);
}

static bool run_find_next(struct call *call)
{
	return folder_begin(call) && reply_next(call);
}

static bool run_exists(struct call *call)
{
	g_autofree char *name = NULL;

	if (!folder_begin(call))
		return false;
	name = folder_find(call->session, call->args[0].text);
	return reply_int(call, !!name);
}

static bool run_erase(struct call *call)
{
	g_autofree char *name = NULL;

	if (!folder_begin(call))
		return false;
	name = folder_find(call->session, call->args[0].text);
	return reply_int(call, name && folder_erase(call->session, name));
}

/* A letter, or its code as the PIXXI takes it. */
static int mode_of(const char *word)
{
	int code;

	if (strlen(word) == 1)
		return g_ascii_tolower(*word);
	return parse_int(word, &code, NULL) ? code : 0;
}

static bool run_open(struct call *call)
{
	return folder_begin(call) &&
	       reply_int(call, handle_open(call->session, call->args[0].text,
					   mode_of(call->args[1].text)));
}

static bool run_close(struct call *call)
{
	return folder_begin(call) &&
	       reply_int(call, handle_close(call->session, call->args[0].number));
}

static bool run_play_wav(struct call *call)
{
	enum wav_fault fault = WAV_NO_FILE;
	g_autofree char *name = NULL;
	struct wav *wav;
	int fd;

	if (!folder_available(call) || !sound_available(call) || !folder_begin(call))
		return false;
	name = folder_find(call->session, call->args[0].text);
	fd = name ? folder_open(call->session, name, O_RDONLY) : -1;
	wav = fd < 0 ? NULL : wav_open(fd, &fault, NULL);
	return wav ? sound_play(call, wav) : reply_int(call, fault);
}

static const struct command commands[] = {
	{ "file_Mount", "", "Makes the directory usable by other file_ commands; returns 1.",
	  run_mount },
	{ "file_Unmount", "", "Closes every file and undoes file_Mount.", run_unmount },
	{ "file_Error", "", "Returns the error number of the last file_ command, or 0.",
	  run_error },
	{ "file_Count", "pattern:text", "Returns how many names match a pattern with * and ?.",
	  run_count, RETURNED },
	{ "file_Dir", "pattern:text", "Prints the matching names on the screen; returns how many.",
	  run_count, PRINTED },
	{ "file_FindFirst", "pattern:text",
	  "Prints the first matching name on the screen; returns 1, or 0 if there is none.",
	  run_find_first, PRINTED },
	{ "file_FindNext", "",
	  "Prints the next matching name on the screen; returns 1, or 0 if there is none.",
	  run_find_next, PRINTED },
	{ "file_FindFirstRet", "pattern:text",
	  "Returns the first matching name's length, or 0, and the name.", run_find_first,
	  RETURNED },
	{ "file_FindNextRet", "", "Returns the next matching name's length, or 0, and the name.",
	  run_find_next, RETURNED },
	{ "file_Exists", "name:text", "Returns 1 if the file exists, or 0.", run_exists },
	{ "file_Erase", "name:text", "Deletes a file; returns 1, or 0 on failure.", run_erase },
	{ "file_Open", "name:text mode:text",
	  "Opens a file to read (r), create (w) or append (a); returns a handle, or 0.", run_open },
	{ "file_Close", "handle:int",
	  "Closes a file; returns 1 once it is on the disk, or 0 on failure.", run_close },
	{ "file_PlayWAV", "name:text",
	  "Starts a WAV file; returns its length in 512-byte blocks, or an error below 0.",
	  run_play_wav },
	{ }
};

static const struct module file_names_module = {
	.title = "Files",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.stop = unmount,
};

TFTD_MODULE(file_names_module);
