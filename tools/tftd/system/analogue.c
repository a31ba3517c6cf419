// SPDX-License-Identifier: GPL-2.0-or-later
/* Analogue inputs, through IIO. */
#include "analogue.h"
#include "hotplug.h"
#include "module.h"

#include <dlfcn.h>
#include <errno.h>
#include <iio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define LIBIIO		"libiio.so.0"
#define DEVICES		"/sys/bus/iio/devices/"
#define MAX_INPUTS	64

struct input {
	char *name, *device_name, *channel_name;
	struct iio_channel *channel;	/* NULL until it has been found */

	/* Of the device as it was last found. Its number may later be another's. */
	char *found_id, *found_name, *found_parent;
	ino_t found_inode;
};

static struct input inputs[MAX_INPUTS];
static int input_count;
static struct iio_context *context;

/*
 * Linking libiio would cost every tftd 3 MiB of resident memory, for the XML, USB and
 * network libraries behind it. So it is loaded only where there is an input to read.
 */
static struct {
	typeof(iio_create_local_context) *create_local_context;
	typeof(iio_context_destroy) *context_destroy;
	typeof(iio_context_find_device) *context_find_device;
	typeof(iio_context_get_devices_count) *context_get_devices_count;
	typeof(iio_context_get_device) *context_get_device;
	typeof(iio_device_get_id) *device_get_id;
	typeof(iio_device_get_name) *device_get_name;
	typeof(iio_device_find_channel) *device_find_channel;
	typeof(iio_device_get_channels_count) *device_get_channels_count;
	typeof(iio_device_get_channel) *device_get_channel;
	typeof(iio_channel_get_id) *channel_get_id;
	typeof(iio_channel_get_type) *channel_get_type;
	typeof(iio_channel_find_attr) *channel_find_attr;
	typeof(iio_channel_attr_read_double) *channel_attr_read_double;
} iio;

static void *find_symbol(void *library, const char *name, bool *complete)
{
	void *symbol = dlsym(library, name);

	if (!symbol)
		*complete = false;
	return symbol;
}

#define BIND(function) (iio.function = find_symbol(library, "iio_" #function, &complete))

static bool load_library(GError **error)
{
	static void *library;
	bool complete = true;

	if (!library)
		library = dlopen(LIBIIO, RTLD_LAZY);
	if (!library)
		return fail(error, "analogue inputs need libiio: %s", dlerror());

	BIND(create_local_context);
	BIND(context_destroy);
	BIND(context_find_device);
	BIND(context_get_devices_count);
	BIND(context_get_device);
	BIND(device_get_id);
	BIND(device_get_name);
	BIND(device_find_channel);
	BIND(device_get_channels_count);
	BIND(device_get_channel);
	BIND(channel_get_id);
	BIND(channel_get_type);
	BIND(channel_find_attr);
	BIND(channel_attr_read_double);
	return complete || fail(error, LIBIIO " lacks a function that tftd needs; upgrade it");
}

static bool open_context(GError **error)
{
	if (!load_library(error))
		return false;
	context = iio.create_local_context();
	return context || fail(error, "there are no IIO devices: %s", g_strerror(errno));
}

/* A context knows only the devices that there were when it was made. */
static void close_context(void)
{
	if (context)
		iio.context_destroy(g_steal_pointer(&context));
	for (int i = 0; i < input_count; i++)
		inputs[i].channel = NULL;
}

static ino_t inode_of(const char *id)
{
	g_autofree char *path = g_strconcat(DEVICES, id, NULL);
	struct stat status;

	return stat(path, &status) ? 0 : status.st_ino;
}

static char *parent_of(const char *id)
{
	g_autofree char *path = g_strconcat(DEVICES, id, "/..", NULL);

	return realpath(path, NULL);
}

/* A name is that of a kind of chip, and a board may have several. */
static struct iio_device *find_again(const struct input *input)
{
	for (unsigned int i = 0; i < iio.context_get_devices_count(context); i++) {
		struct iio_device *device = iio.context_get_device(context, i);
		g_autofree char *parent = parent_of(iio.device_get_id(device));

		if (!g_strcmp0(parent, input->found_parent) &&
		    !g_strcmp0(iio.device_get_name(device), input->found_name))
			return device;
	}
	return NULL;
}

static void forget_device(struct input *input)
{
	g_free(input->found_id);
	g_free(input->found_name);
	free(input->found_parent);
}

static struct iio_device *find_device(struct input *input)
{
	struct iio_device *device = input->found_id ? find_again(input) :
				    iio.context_find_device(context, input->device_name);

	if (!device)
		return NULL;

	forget_device(input);
	input->found_id = g_strdup(iio.device_get_id(device));
	input->found_name = g_strdup(iio.device_get_name(device));
	input->found_parent = parent_of(input->found_id);
	input->found_inode = inode_of(input->found_id);
	return device;
}

static bool fail_on_device(const struct input *input, GError **error)
{
	struct nearest nearest = { .wrong = input->device_name };

	if (input->found_id)
		return fail(error, "the IIO device %s has gone", input->device_name);
	for (unsigned int i = 0; i < iio.context_get_devices_count(context); i++) {
		const char *name = iio.device_get_name(iio.context_get_device(context, i));

		if (name)
			nearest_offer(&nearest, name);
	}
	return nearest_fail(&nearest, "IIO device", error);
}

static bool find_channel(struct input *input, GError **error)
{
	struct nearest nearest = { .wrong = input->channel_name };
	struct iio_device *device;

	device = find_device(input);
	if (!device)
		return fail_on_device(input, error);
	input->channel = iio.device_find_channel(device, input->channel_name, false);
	if (input->channel)
		return true;

	for (unsigned int i = 0; i < iio.device_get_channels_count(device); i++)
		nearest_offer(&nearest, iio.channel_get_id(iio.device_get_channel(device, i)));
	return nearest_fail(&nearest, "IIO channel", error);
}

static bool is_current(const struct input *input)
{
	return input->channel && inode_of(input->found_id) == input->found_inode;
}

/* All inputs are found at once, so that a context is never used for a later search. */
static bool refresh(struct input *input, GError **error)
{
	if (is_current(input))
		return true;
	close_context();
	if (!open_context(error))
		return false;
	for (int i = 0; i < input_count; i++)
		if (&inputs[i] != input)
			find_channel(&inputs[i], NULL);
	return find_channel(input, error);
}

static bool read_attribute(const struct input *input, const char *name, double *value,
			   GError **error)
{
	int status = iio.channel_attr_read_double(input->channel, name, value);

	return status >= 0 || fail(error, "cannot read '%s' of %s:%s: %s", name,
				   input->device_name, input->channel_name, g_strerror(-status));
}

static bool read_optional(const struct input *input, const char *name, double *value,
			  GError **error)
{
	return !iio.channel_find_attr(input->channel, name) ||
	       read_attribute(input, name, value, error);
}

static bool read_in_iio_units(const struct input *input, double *value, GError **error)
{
	double raw, offset = 0, scale = 1;

	if (iio.channel_find_attr(input->channel, "input"))
		return read_attribute(input, "input", value, error);
	if (!read_attribute(input, "raw", &raw, error) ||
	    !read_optional(input, "offset", &offset, error) ||
	    !read_optional(input, "scale", &scale, error))
		return false;
	*value = (raw + offset) * scale;
	return true;
}

static bool is_in_thousandths(const struct input *input)
{
	enum iio_chan_type type = iio.channel_get_type(input->channel);

	return type == IIO_VOLTAGE || type == IIO_TEMP || type == IIO_CURRENT ||
	       type == IIO_POWER || type == IIO_HUMIDITYRELATIVE;
}

static struct input *find_input(const char *name, GError **error)
{
	struct nearest nearest = { .wrong = name };

	for (int i = 0; i < input_count; i++)
		if (!g_ascii_strcasecmp(name, inputs[i].name))
			return &inputs[i];

	for (int i = 0; i < input_count; i++)
		nearest_offer(&nearest, inputs[i].name);
	if (input_count)
		nearest_fail(&nearest, "analogue input", error);
	else
		fail(error, "unknown analogue input '%.64s'; list it with tftd's --analogue", name);
	return NULL;
}

bool analogue_exists(const char *name, GError **error)
{
	return find_input(name, error);
}

bool analogue_read(const char *name, double *value, GError **error)
{
	struct input *input = find_input(name, error);

	if (!input || !refresh(input, error) || !read_in_iio_units(input, value, error))
		return false;
	if (is_in_thousandths(input))
		*value /= 1000;
	return true;
}

static bool run_analogue(struct call *call)
{
	double value;

	return analogue_read(call->args[0].text, &value, call->error) && reply_real(call, value);
}

static gboolean add_input(const char *option, const char *value, void *data, GError **error)
{
	g_autofree char *name = NULL;
	/* The last colon, because a device may be given as iio:device0. */
	const char *equals = strchr(value, '='), *colon = strrchr(value, ':');

	if (!equals || !colon || equals == value || colon <= equals + 1 || !colon[1])
		return fail(error, "--analogue '%s' is not NAME=DEVICE:CHANNEL, such as %s", value,
			    "battery=tsc2007:voltage0");
	if (input_count == MAX_INPUTS)
		return fail(error, "--analogue lists more than %d inputs", MAX_INPUTS);
	name = g_strndup(value, equals - value);
	if (find_input(name, NULL))
		return fail(error, "--analogue lists '%s' twice", name);

	inputs[input_count++] = (struct input){
		.name = g_steal_pointer(&name),
		.device_name = g_strndup(equals + 1, colon - equals - 1),
		.channel_name = g_strdup(colon + 1),
	};
	return true;
}

static bool start(GError **error)
{
	int width, height;

	/* A screen that follows an input can then be tried out on a machine that lacks it. */
	if (tftd_headless(&width, &height))
		return true;

	for (int i = 0; i < input_count; i++) {
		g_autoptr(GError) reason = NULL;

		if (refresh(&inputs[i], &reason))
			continue;
		if (!hotplug_patient())
			return fail(error, "--analogue %s: %s", inputs[i].name, reason->message);
		g_printerr("tftd: --analogue %s: %s\n", inputs[i].name, reason->message);
	}
	return true;
}

static void stop(void)
{
	for (int i = 0; i < input_count; i++) {
		g_free(inputs[i].name);
		g_free(inputs[i].device_name);
		g_free(inputs[i].channel_name);
		forget_device(&inputs[i]);
	}
	close_context();
	input_count = 0;
}

static const struct command commands[] = {
	{ "analogue", "name:text",
	  "Returns an input that --analogue lists, in volts or degrees Celsius.", run_analogue },
	{ }
};

static const GOptionEntry options[] = {
	{ "analogue", 0, 0, G_OPTION_ARG_CALLBACK, add_input,
	  "Let clients read this IIO channel; repeatable", "NAME=DEVICE:CHANNEL" },
	{ }
};

static const struct module analogue_module = {
	.title = "System",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.options = options,
	.start = start,
	.stop = stop,
};

TFTD_MODULE(analogue_module)
