// SPDX-License-Identifier: GPL-2.0-or-later
#include "types.h"

#include <string.h>

#include "document.h"

#define BUTTONS		"button toggle radio"
#define DIGITS		"digits readout"
#define GAUGES		"bar image-gauge"
#define KNOBS		"knob image-knob"
#define SLIDERS		"slider image-slider"

#define NUMBER		"(?:0x[[:xdigit:]]+|\\d+)"
#define INDEX		"(?:(?:-|[\\s,:_]*)(-?" NUMBER "))?"

const struct genie_type genie_types[GENIE_TYPES] = {
	[0] = { "Dipswitch", ROLE_NUMBER, "dip", "dipsw" },
	[1] = { "Knob", ROLE_LEVEL, KNOBS },
	[2] = { "Rockerswitch", ROLE_NUMBER, "switch", "rockersw" },
	[3] = { "Rotaryswitch", ROLE_NUMBER, "rotary", "rotarysw" },
	[4] = { "Slider", ROLE_LEVEL, SLIDERS },
	[5] = { "Trackbar", ROLE_LEVEL, SLIDERS },
	[6] = { "Winbutton", ROLE_NUMBER, BUTTONS },
	[7] = { "Angularmeter", ROLE_LEVEL, "meter" },
	[8] = { "Coolgauge", ROLE_LEVEL, "meter" },
	[9] = { "Customdigits", ROLE_DIGITS, DIGITS },
	[OBJECT_FORM] = { "Form", ROLE_FORM },
	[11] = { "Gauge", ROLE_LEVEL, GAUGES },
	[12] = { "Image", ROLE_STILL, "image" },
	[13] = { "Keyboard", ROLE_KEYS, "keyboard keypad" },
	[14] = { "Led", ROLE_NUMBER, "led" },
	[15] = { "Leddigits", ROLE_DIGITS, DIGITS },
	[16] = { "Meter", ROLE_LEVEL, "meter" },
	[OBJECT_STRINGS] = { "Strings", ROLE_TEXT, "label" },
	[18] = { "Thermometer", ROLE_LEVEL, "thermometer" },
	[19] = { "Userled", ROLE_NUMBER, "led" },
	[20] = { "Video", ROLE_NUMBER, "clip" },
	[21] = { "Statictext", ROLE_STILL, "label" },
	[22] = { "Sounds", ROLE_SOUND, NULL, "sound" },
	[23] = { "Timer", ROLE_TIMER, "clip" },
	[24] = { "Spectrum", ROLE_SPECTRUM, "spectrum" },
	[25] = { "Scope", ROLE_SCOPE, "scope" },
	[26] = { "Tank", ROLE_LEVEL, "tank" },
	[27] = { "Userimages", ROLE_NUMBER, "clip" },
	[OBJECT_PIN_OUTPUT] = { "Pinoutput", ROLE_PIN_OUTPUT },
	[OBJECT_PIN_INPUT] = { "Pininput", ROLE_PIN_INPUT },
	[30] = { "4Dbutton", ROLE_NUMBER, BUTTONS },
	[31] = { "Anibutton", ROLE_NUMBER, BUTTONS },
	[32] = { "Colorpicker", ROLE_COLOUR, "colour-picker" },
	[33] = { "Userbutton", ROLE_NUMBER, BUTTONS },
	[34] = { "MagicObject", ROLE_MAGIC },
	[35] = { "SmartGauge", ROLE_LEVEL, GAUGES, "ismartgauge" },
	[36] = { "SmartSlider", ROLE_LEVEL, SLIDERS, "ismartslider" },
	[37] = { "SmartKnob", ROLE_LEVEL, KNOBS, "ismartknob" },
	[OBJECT_DIGITS_HIGH] = { "ILedDigitsH", ROLE_WIDE_DIGITS },
	[39] = { "IAngularMeter", ROLE_NUMBER, "meter" },
	[40] = { "IGauge", ROLE_NUMBER, GAUGES },
	[OBJECT_LABEL] = { "ILabelB", ROLE_TEXT, "label" },
	[42] = { "IUserGauge", ROLE_NUMBER, GAUGES },
	[43] = { "IMediaGauge", ROLE_NUMBER, GAUGES },
	[44] = { "IMediaThermometer", ROLE_NUMBER, "thermometer" },
	[45] = { "ILed", ROLE_NUMBER, "led" },
	[46] = { "IMediaLed", ROLE_NUMBER, "led" },
	[OBJECT_DIGITS_LOW] = { "ILedDigits", ROLE_WIDE_DIGITS, DIGITS, "ileddigitsl" },
	[48] = { "INeedle", ROLE_NUMBER, "meter" },
	[49] = { "IRuler", ROLE_NUMBER, GAUGES },
	[50] = { "ILedDigit", ROLE_NUMBER, DIGITS },
	[51] = { "IButtonD", ROLE_NUMBER, BUTTONS },
	[52] = { "IButtonE", ROLE_NUMBER, BUTTONS },
	[53] = { "IMediaButton", ROLE_NUMBER, BUTTONS },
	[54] = { "IToggleInput", ROLE_NUMBER, BUTTONS },
	[55] = { "IDial", ROLE_NUMBER, KNOBS },
	[56] = { "IMediaRotary", ROLE_NUMBER, KNOBS },
	[57] = { "IRotaryInput", ROLE_NUMBER, KNOBS },
	[58] = { "ISwitch", ROLE_NUMBER, "switch" },
	[59] = { "ISwitchB", ROLE_NUMBER, "switch" },
	[60] = { "ISliderE", ROLE_NUMBER, SLIDERS },
	[61] = { "IMediaSlider", ROLE_NUMBER, SLIDERS },
	[62] = { "ISliderH", ROLE_NUMBER, SLIDERS },
	[63] = { "ISliderG", ROLE_NUMBER, SLIDERS },
	[64] = { "ISliderF", ROLE_NUMBER, SLIDERS },
	[65] = { "ISliderD", ROLE_NUMBER, SLIDERS },
	[66] = { "ISliderC", ROLE_NUMBER, SLIDERS },
	[67] = { "ILinearInput", ROLE_NUMBER, SLIDERS },
};

static bool type_by_name(const char *word, int *type, GError **error)
{
	static const char prefix[] = "genieobj";
	g_auto(GStrv) parts = g_strsplit_set(word, " \t_-", -1);
	g_autofree char *joined = g_strjoinv("", parts);
	struct nearest nearest = { .wrong = joined };

	if (!g_ascii_strncasecmp(joined, prefix, sizeof(prefix) - 1))
		nearest.wrong += sizeof(prefix) - 1;

	for (*type = 0; *type < GENIE_TYPES; ++*type) {
		const struct genie_type *row = &genie_types[*type];

		if (same_word(row->name, nearest.wrong) ||
		    (row->alias && same_word(row->alias, nearest.wrong)))
			return true;
		nearest_offer(&nearest, row->name);
	}
	return nearest_fail(&nearest, "Genie object type", error);
}

static bool number_below(const char *word, int limit, const char *what, int *number,
			 GError **error)
{
	if (parse_int(word, number, NULL) && *number >= 0 && *number < limit)
		return true;
	return fail(error, "Genie %s %.64s is not from 0 to %d", what, word, limit - 1);
}

bool genie_type_parse(const char *text, int *type, int *index, GError **error)
{
	/* A number, or else a name that ends in a letter; then perhaps the index. */
	static const char pattern[] = "^\\s*(?:(" NUMBER ")\\b|(.*?[a-z]))" INDEX "\\s*$";
	static GRegex *regex;
	g_autoptr(GMatchInfo) match = NULL;
	g_autofree char *number = NULL, *name = NULL, *place = NULL;

	regex = regex ?: g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
	if (!g_regex_match(regex, text, 0, &match))
		return fail(error, "'%.64s' is not a Genie type and index, such as Slider0", text);
	number = g_match_info_fetch(match, 1);
	name = g_match_info_fetch(match, 2);
	place = g_match_info_fetch(match, 3);

	if (*number ? !number_below(number, GENIE_TYPES, "type", type, error) :
		      !type_by_name(name, type, error))
		return false;
	if (*type == OBJECT_DIGITS_HIGH)
		*type = OBJECT_DIGITS_LOW;
	*index = -1;
	return !place || !*place || number_below(place, GENIE_INDEXES, "index", index, error);
}

bool genie_type_suits(int type, const struct widget_class *class)
{
	size_t wanted = strlen(class->name);

	for (const char *word = genie_types[type].classes ?: ""; *word; word += strspn(word, " ")) {
		size_t length = strcspn(word, " ");

		if (length == wanted && strncmp(word, class->name, length) == 0)
			return true;
		word += length;
	}
	return false;
}

bool genie_type_fits(int type, const struct widget_class *class, GError **error)
{
	const struct genie_type *row = &genie_types[type];
	g_auto(GStrv) classes = NULL;
	g_autofree char *needed = NULL;

	switch (row->role) {
	case ROLE_STILL:
		return true;
	case ROLE_FORM:
	case ROLE_SOUND:
		return fail(error, "%s is not a widget; %s", row->name,
			    row->role == ROLE_FORM ? "forms are numbered in the file's order" :
						     "list 'sounds' under the top-level 'genie'");
	case ROLE_TEXT:
	case ROLE_KEYS:
	case ROLE_COLOUR:
	case ROLE_SPECTRUM:
	case ROLE_SCOPE:
		classes = g_strsplit(row->classes, " ", -1);
		needed = g_strjoinv(" or ", classes);
		return genie_type_suits(type, class) ||
		       fail(error, "%s needs a %s, and this is a %s", row->name, needed,
			    class->name);
	default:
		return class->kind == VALUE_NUMBER || class->kind == VALUE_SWITCH ||
		       fail(error, "%s needs a widget with a number, and a %s has none", row->name,
			    class->name);
	}
}
