// SPDX-License-Identifier: GPL-2.0-or-later
#include "typeface.h"

#include "font.h"

#include <cairo-ft.h>
#include <string.h>

#define DEFAULT_FAMILY	"Inter"
#define MAX_TYPEFACES	16
#define MEASURING_SIZE	256.0
#define ASCII_COUNT	128

struct font_file {
	cairo_font_face_t *face;
	cairo_scaled_font_t *measure;
	double shear;		/* for the italic of a family that has none */
};

struct typeface {
	char *name;
	bool bold;
	FcPattern *request;
	struct font_file *file;
	cairo_font_extents_t extents_em;
	struct glyph missing, ascii[ASCII_COUNT];
	GHashTable *glyphs;	/* beyond ASCII */
	/* Sorting every installed font is slow, so it waits for a character that @file lacks. */
	FcFontSet *fallbacks;
	struct font_file **fallback_files;
};

/* The one used last comes first. */
static GQueue typefaces;
static cairo_font_options_t *options;

static const char * const generic_families[] = {
	"sans-serif", "serif", "monospace", "sans", "mono", "system-ui", NULL
};

static const char * const style_words[] = {
	"thin", "extralight", "light", "regular", "medium", "semibold", "bold", "extrabold",
	"black", "italic", "oblique", "condensed", NULL
};

/* Hinting only up and down keeps stems crisp and leaves widths in proportion to the size. */
static const cairo_font_options_t *font_options(void)
{
	if (!options) {
		options = cairo_font_options_create();
		cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
		cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
		cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
	}
	return options;
}

static void font_file_free(struct font_file *file)
{
	if (!file)
		return;
	cairo_scaled_font_destroy(file->measure);
	cairo_font_face_destroy(file->face);
	g_free(file);
}

/* Takes @match over. */
static struct font_file *font_file_new(FcPattern *match)
{
	struct font_file *file = g_new0(struct font_file, 1);
	cairo_matrix_t size, identity;
	FcMatrix *slant;

	if (FcPatternGetMatrix(match, FC_MATRIX, 0, &slant) == FcResultMatch)
		file->shear = slant->xy;
	file->face = cairo_ft_font_face_create_for_pattern(match);
	FcPatternDestroy(match);
	cairo_matrix_init_scale(&size, MEASURING_SIZE, MEASURING_SIZE);
	cairo_matrix_init_identity(&identity);
	file->measure = cairo_scaled_font_create(file->face, &size, &identity, font_options());
	return file;
}

void font_file_select(const struct font_file *file, cairo_t *cr, double size)
{
	cairo_matrix_t matrix = { .xx = size, .xy = -file->shear * size, .yy = size };

	cairo_set_font_face(cr, file->face);
	cairo_set_font_matrix(cr, &matrix);
	cairo_set_font_options(cr, font_options());
}

static unsigned int glyph_index(const struct font_file *file, gunichar character)
{
	FT_Face face = cairo_ft_scaled_font_lock_face(file->measure);
	unsigned int index;

	if (!face)
		return 0;
	index = FT_Get_Char_Index(face, character);
	cairo_ft_scaled_font_unlock_face(file->measure);
	return index;
}

static struct glyph glyph_measure(struct font_file *file, unsigned int index)
{
	cairo_text_extents_t extents;

	cairo_scaled_font_glyph_extents(file->measure, &(cairo_glyph_t){ index }, 1, &extents);
	return (struct glyph){ file, index, (float)(extents.x_advance / MEASURING_SIZE) };
}

static struct font_file *fallback_for(struct typeface *typeface, gunichar character)
{
	FcFontSet *set = typeface->fallbacks;
	FcCharSet *characters;
	FcResult result;

	if (!set) {
		set = FcFontSort(NULL, typeface->request, FcTrue, NULL, &result);
		if (!set)
			return NULL;
		typeface->fallbacks = set;
		typeface->fallback_files = g_new0(struct font_file *, set->nfont);
	}
	for (int i = 0; i < set->nfont; i++) {
		struct font_file **file = &typeface->fallback_files[i];
		FcPattern *font = set->fonts[i];

		if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
		    !FcCharSetHasChar(characters, character))
			continue;
		if (!*file)
			*file = font_file_new(FcFontRenderPrepare(NULL, typeface->request, font));
		return *file;
	}
	return NULL;
}

static const struct glyph *glyph_load(struct typeface *typeface, gunichar character)
{
	struct font_file *file = typeface->file;
	unsigned int index = glyph_index(file, character);
	struct glyph *glyph;

	if (!index) {
		file = fallback_for(typeface, character);
		index = file ? glyph_index(file, character) : 0;
	}
	if (!index)
		return &typeface->missing;
	if (character < ASCII_COUNT) {
		glyph = &typeface->ascii[character];
	} else {
		glyph = g_new(struct glyph, 1);
		g_hash_table_insert(typeface->glyphs, GUINT_TO_POINTER(character), glyph);
	}
	*glyph = glyph_measure(file, index);
	return glyph;
}

const struct glyph *typeface_glyph(struct typeface *typeface, gunichar character)
{
	const struct glyph *glyph;

	if (character < ASCII_COUNT)
		glyph = &typeface->ascii[character];
	else
		glyph = g_hash_table_lookup(typeface->glyphs, GUINT_TO_POINTER(character));
	return glyph && glyph->file ? glyph : glyph_load(typeface, character);
}

/* FcNameParse() would take the hyphen of "sans-serif" to begin a size. */
static char *family_of(const char *name)
{
	char *family = g_strndup(name, strcspn(name, ":"));

	return g_strstrip(family);
}

/* Only the style is kept, so that a name cannot choose a file or a matrix. */
static FcPattern *style_of(const char *name)
{
	FcPattern *all = FcNameParse((const FcChar8 *)strchrnul(name, ':'));
	FcObjectSet *kept;
	FcPattern *style;

	if (!all)
		return FcPatternCreate();
	kept = FcObjectSetBuild(FC_WEIGHT, FC_SLANT, FC_WIDTH, FC_STYLE, NULL);
	style = FcPatternFilter(all, kept);
	FcObjectSetDestroy(kept);
	FcPatternDestroy(all);
	return style;
}

static FcPattern *request_new(const char *name, bool bold)
{
	g_autofree char *family = family_of(name);
	FcPattern *request = style_of(name);

	FcPatternAddString(request, FC_FAMILY,
			   (const FcChar8 *)(*family ? family : DEFAULT_FAMILY));
	if (!*family)
		FcPatternAddString(request, FC_FAMILY, (const FcChar8 *)"sans-serif");
	if (bold) {
		FcPatternDel(request, FC_WEIGHT);
		FcPatternAddInteger(request, FC_WEIGHT, FC_WEIGHT_BOLD);
	}
	FcConfigSubstitute(NULL, request, FcMatchPattern);
	cairo_ft_font_options_substitute(font_options(), request);
	FcDefaultSubstitute(request);
	return request;
}

/* Digits of one width keep a changing number still. */
static void level_digits(struct typeface *typeface)
{
	float widest_em = 0;

	for (gunichar digit = '0'; digit <= '9'; digit++) {
		const struct glyph *glyph = typeface_glyph(typeface, digit);

		widest_em = MAX(widest_em, glyph->advance_em);
	}
	for (gunichar digit = '0'; digit <= '9'; digit++) {
		struct glyph *glyph = &typeface->ascii[digit];

		glyph->indent_em = (widest_em - glyph->advance_em) / 2;
		glyph->advance_em = widest_em;
	}
}

static struct typeface *typeface_new(const char *name, bool bold)
{
	FcPattern *request = request_new(name, bold), *match;
	struct typeface *typeface;
	cairo_font_extents_t extents;
	FcResult result;

	match = FcFontMatch(NULL, request, &result);
	if (!match) {
		FcPatternDestroy(request);
		return NULL;
	}
	typeface = g_new0(struct typeface, 1);
	typeface->name = g_strdup(name);
	typeface->bold = bold;
	typeface->request = request;
	typeface->file = font_file_new(match);
	typeface->missing = glyph_measure(typeface->file, 0);
	typeface->glyphs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
	cairo_scaled_font_extents(typeface->file->measure, &extents);
	typeface->extents_em.ascent = extents.ascent / MEASURING_SIZE;
	typeface->extents_em.descent = extents.descent / MEASURING_SIZE;
	typeface->extents_em.height = extents.height / MEASURING_SIZE;
	level_digits(typeface);
	return typeface;
}

static void typeface_free(void *data)
{
	struct typeface *typeface = data;

	if (typeface->fallbacks) {
		for (int i = 0; i < typeface->fallbacks->nfont; i++)
			font_file_free(typeface->fallback_files[i]);
		FcFontSetDestroy(typeface->fallbacks);
	}
	g_free(typeface->fallback_files);
	g_hash_table_destroy(typeface->glyphs);
	font_file_free(typeface->file);
	FcPatternDestroy(typeface->request);
	g_free(typeface->name);
	g_free(typeface);
}

struct typeface *typeface_get(const char *name, bool bold)
{
	struct typeface *typeface;

	if (!name)
		name = "";
	for (GList *link = typefaces.head; link; link = link->next) {
		typeface = link->data;
		if (typeface->bold == bold && !strcmp(typeface->name, name)) {
			g_queue_unlink(&typefaces, link);
			g_queue_push_head_link(&typefaces, link);
			return typeface;
		}
	}
	typeface = typeface_new(name, bold);
	if (typeface)
		g_queue_push_head(&typefaces, typeface);
	if (typefaces.length > MAX_TYPEFACES)
		typeface_free(g_queue_pop_tail(&typefaces));
	return typeface;
}

const cairo_font_extents_t *typeface_extents_em(const struct typeface *typeface)
{
	return &typeface->extents_em;
}

void typefaces_free(void)
{
	g_queue_clear_full(&typefaces, typeface_free);
	cairo_font_options_destroy(options);
	options = NULL;
}

/* Of one family, or of all if @family is NULL. */
static FcFontSet *installed_fonts(const char *family)
{
	FcObjectSet *wanted = FcObjectSetBuild(FC_FAMILY, NULL);
	FcPattern *pattern = FcPatternCreate();
	FcFontSet *set;

	if (family)
		FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family);
	set = FcFontList(NULL, pattern, wanted);
	FcPatternDestroy(pattern);
	FcObjectSetDestroy(wanted);
	return set ? set : FcFontSetCreate();
}

static int compare_names(const void *a, const void *b)
{
	return g_ascii_strcasecmp(*(char * const *)a, *(char * const *)b);
}

GPtrArray *typeface_families(void)
{
	GPtrArray *families = g_ptr_array_new_with_free_func(g_free);
	FcFontSet *set = installed_fonts(NULL);
	FcChar8 *family;

	for (int i = 0; i < set->nfont; i++)
		if (FcPatternGetString(set->fonts[i], FC_FAMILY, 0, &family) == FcResultMatch &&
		    !g_ptr_array_find_with_equal_func(families, family, g_str_equal, NULL))
			g_ptr_array_add(families, g_strdup((const char *)family));
	FcFontSetDestroy(set);
	g_ptr_array_sort(families, compare_names);
	return families;
}

/* Whether the wrong name is in fact among @names. */
static bool offer_names(struct nearest *nearest, const char * const *names)
{
	for (; *names; names++) {
		if (!g_ascii_strcasecmp(*names, nearest->wrong))
			return true;
		nearest_offer(nearest, *names);
	}
	return false;
}

static bool check_family(const char *family, GError **error)
{
	struct nearest nearest = { .wrong = family };
	bool generic = !*family || offer_names(&nearest, generic_families);
	FcFontSet *set = installed_fonts(generic ? NULL : family);
	bool installed = set->nfont > 0;
	GPtrArray *families;

	FcFontSetDestroy(set);
	if (installed)
		return true;
	if (generic)
		return fail(error, "no font is installed; install one, such as %s", DEFAULT_FAMILY);
	families = typeface_families();
	for (unsigned int i = 0; i < families->len; i++)
		nearest_offer(&nearest, families->pdata[i]);
	fail(error, "font '%s' is not installed; the nearest is '%s'", family, nearest.best);
	g_ptr_array_unref(families);
	return false;
}

bool font_check(const char *name, GError **error)
{
	g_auto(GStrv) styles = g_strsplit(strchrnul(name, ':'), ":", -1);
	g_autofree char *family = family_of(name);

	if (strlen(name) > FONT_MAX_NAME_BYTES)
		return fail(error, "a font's name may have %d bytes, not %zu", FONT_MAX_NAME_BYTES,
			    strlen(name));
	for (char **style = styles; *style; style++) {
		struct nearest nearest = { .wrong = *style };

		if (**style && !offer_names(&nearest, style_words))
			return nearest_fail(&nearest, "font style", error);
	}
	return check_family(family, error);
}
