#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Text in installed fonts. It needs Inter and DejaVu."""
import shlex
from unittest import mock

import harness
from gfx_common import BLUE, RED, DrawTest, block, bounds, moved

WORDS = "one two three four five six seven"


class FontText(DrawTest):
    WIDTH, HEIGHT = 160, 100

    def size(self, text):
        return tuple(map(int, self.ok(f'text_size "{text}"').split()))

    def test_text_is_anti_aliased_in_its_colour_on_its_background(self):
        self.assertEqual(block(10, 20, 109, 69), self.drawn(
            "font Inter 40", "text 10 20 100 50 Oxo left top RED BLUE"))
        colours = {colour for _, colour in self.screen().crop((10, 20, 110, 70)).getcolors()}
        self.assertLessEqual({RED, BLUE}, colours)
        self.assertGreater(len(colours), 20)
        self.assertTrue(all(green == 0 and abs(red + blue - 255) <= 1
                            for red, green, blue in colours))
        self.assertSamePicture(self.picture("text 0 0 99 60 Oxo left top RED"),
                               self.picture("txt_FGcolour RED", "text 0 0 99 60 Oxo"))

    def test_alignment_moves_text_to_each_side_and_the_centre(self):
        width, height = self.size("HOH")
        corner = self.drawn("text 10 10 140 80 HOH")
        for i, across in enumerate(("left", "centre", "right")):
            for j, down in enumerate(("top", "middle", "bottom")):
                left, top, _, _ = bounds(self.drawn(f"text 10 10 140 80 HOH {across} {down}"))
                self.assertAlmostEqual(bounds(corner)[0] + i * (140 - width) / 2, left, delta=1)
                self.assertAlmostEqual(bounds(corner)[1] + j * (80 - height) / 2, top, delta=1)

    def test_the_size_is_in_pixels_and_text_size_is_enough(self):
        for size in 12, 40, 80:
            self.ok(f"font Inter {size}")
            width, height = self.size("HE")
            roomy = self.drawn("text 0 0 160 100 HE")
            _, top, right, bottom = bounds(roomy)
            self.assertAlmostEqual(0.73 * size, bottom - top + 1, delta=2)
            self.assertAlmostEqual(width, right + 1, delta=size / 8)
            self.assertEqual(roomy, self.drawn(f"text 0 0 {width} {height} HE"))
            self.assertEqual((width, 2 * height), self.size("H\\nHE"))

    def test_lines_wrap_between_words_and_within_a_word_that_is_too_long(self):
        width, height = self.size("three four")
        self.assertEqual(self.drawn('text 0 0 160 100 "one two\\nthree four\\nfive six\\nseven"'),
                         self.drawn(f'text 0 0 {width + 2} 100 "{WORDS}"'))
        self.assertEqual(self.drawn("text 0 0 160 99 HHH") |
                         moved(self.drawn("text 0 0 160 99 HH"), 0, height),
                         self.drawn(f"text 0 0 {self.size('HHH')[0]} 99 HHHHH"))

    def test_what_does_not_fit_ends_in_an_ellipsis(self):
        width, height = self.size("one two…")
        cut = self.drawn('text 0 0 160 100 "one two…"')
        self.assertEqual(cut, self.drawn(f'text 0 0 {width} {2 * height - 1} "{WORDS}"'))
        self.assertEqual(cut, self.drawn("font Inter 16 cut", f'text 0 0 {width} 100 "{WORDS}"'))

    def test_shrinking_stops_when_the_text_fits_or_at_half_size(self):
        smaller = self.drawn("font Inter 20", "text 0 0 160 100 Temperature")
        width = self.size("Temperature")[0]
        self.assertEqual(smaller,
                         self.drawn("font Inter 30 shrink", f"text 0 0 {width} 100 Temperature"))
        self.assertEqual(self.drawn("font Inter 15 cut", "text 0 0 50 100 Temperature"),
                         self.drawn("font Inter 30 shrink", "text 0 0 50 100 Temperature"))

    def test_digits_have_one_width(self):
        self.assertEqual(1, len({self.size(digit * 20) for digit in "0123456789"}))

    def test_fonts_and_styles_differ_and_inter_is_the_default(self):
        default = self.picture("text 0 0 160 50 Hamburg")
        self.assertLessEqual({"Inter", "DejaVu Serif"}, set(shlex.split(self.ok("fonts"))))
        names = ["iNTER", "Inter:bold", "Inter:italic", "DejaVu Serif", "monospace", "sans-serif"]
        pictures = [self.picture(f'font "{name}" 16', "text 0 0 160 50 Hamburg") for name in names]
        self.assertSamePicture(default, pictures[0])
        self.assertEqual(len(names), len({picture.tobytes() for picture in pictures}))

    def test_a_font_that_has_left_the_cache_draws_as_before(self):
        line = "text 0 0 160 50 é∰"
        before = self.picture(line)
        for spaces in range(1, 20):
            self.do(f'font "serif{" " * spaces}" 16', line)
        self.assertSamePicture(before, self.picture("font Inter 16", line))

    def test_another_font_supplies_a_missing_character(self):
        shapes = [frozenset(self.drawn(f"text 0 0 99 50 {character}"))
                  for character in "☃∰\U0010fffd"]
        self.assertTrue(all(shapes))
        self.assertEqual(3, len(set(shapes)))
        self.assertEqual(self.drawn("text 0 0 99 50 \u00c4"), self.drawn("text 0 0 99 50 A\u0308"))

    def test_a_bad_font_or_text_is_refused_and_the_old_font_stays(self):
        self.ok("font Inter:bold 30")
        size = self.size("Hello")
        self.error('font "DejaVu Serf" 12', "'DejaVu Serf' is not installed", "'DejaVu Serif'")
        self.error("font Inter:bolt 12", "'bolt'", "'bold'")
        self.error("font Inter:file=x.ttf 12", "file=x.ttf")
        self.error("font Inter 1001", "1000")
        self.error(f"font {'x' * 128} 12", "127")
        self.error(f"text 0 0 99 99 {'x' * 4097}", "4096")
        self.failed_batch("font serif 9")
        self.assertEqual(size, self.size("Hello"))

    def test_having_no_font_is_an_error_but_cell_text_works(self):
        (self.dir / "fonts.conf").write_text(
            f"<fontconfig><cachedir>{self.dir}</cachedir></fontconfig>")
        with mock.patch.dict(harness.ENV, FONTCONFIG_FILE=str(self.dir / "fonts.conf")):
            self.start(*self.options())
        self.error("text 0 0 99 99 Hello", "no font is installed")
        self.assertTrue(self.drawn("putstr Hello"))


harness.main()
