#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Text in the cell fonts."""
from gfx_common import BLUE, LIME, RED, DrawTest, block, bounds, moved
from harness import main

CELLS = {"FONT1": (7, 8), "FONT2": (8, 8), "FONT3": (8, 12)}


class CellText(DrawTest):
    def test_every_character_has_a_shape_of_its_own_within_its_cell(self):
        codes = [*range(32, 127), *map(ord, "°±µ€")]
        self.start("--headless", f"{16 * len(codes)}x16")
        for font, (width, height) in CELLS.items():
            self.ok(f"txt_FontID {font}")
            self.assertEqual([str(width), str(height)],
                             [self.ok("charwidth W"), self.ok("charheight 87")])
            screen = self.picture(*(line for i, code in enumerate(codes)
                                    for line in (f"gfx_MoveTo {16 * i} 0", f"putCH {code}")))
            shapes = [screen.crop((16 * i, 0, 16 * i + 16, 16)) for i in range(len(codes))]
            self.assertIsNone(shapes[0].getbbox())
            for shape in shapes[1:]:
                self.assertLessEqual(shape.getbbox()[2], width)
                self.assertLessEqual(shape.getbbox()[3], height)
            self.assertEqual(len(codes), len({shape.tobytes() for shape in shapes}))

    def test_letters_are_the_right_way_round(self):
        self.assertEqual(block(1, 1, 1, 9) | block(1, 9, 6, 9), self.drawn("putstr L"))
        self.assertEqual(self.pixels(), self.pixels(LIME))
        self.assertEqual(block(1, 0, 5, 0) | block(3, 0, 3, 6),
                         self.drawn("txt_FontID FONT1", "putCH T"))

    def test_scale_multiplies_pixels_and_gaps_do_not(self):
        letter = self.drawn("putCH R")
        scaled = {pixel for x, y in letter for pixel in block(3 * x, 2 * y, 3 * x + 2, 2 * y + 1)}
        self.assertEqual(scaled | moved(scaled, 29, 0) | moved(scaled, 0, 28),
                         self.drawn("txt_Width 3", "txt_Height 2", "txt_Xgap 5", "txt_Ygap 4",
                                    'putstr "RR\\nR"'))
        self.assertEqual((0, 0, 57, 55), self.last())
        self.assertEqual(["24", "24"], [self.ok("charwidth R"), self.ok("charheight R")])
        self.assertEqual(moved(scaled, 58, 28),
                         self.drawn("txt_Width 3", "txt_Height 2", "txt_MoveCursor 1 2", "putCH R"))

    def test_only_opaque_text_has_a_background(self):
        letters = self.drawn("putstr Hi")
        self.assertEqual(block(0, 0, 15, 11), self.drawn("txt_BGcolour BLUE", "putstr Hi"))
        self.assertEqual(letters, self.pixels(LIME))
        self.assertEqual(letters, self.drawn("txt_Opacity TRANSPARENT", "putstr Hi"))

    def test_attributes_last_for_one_string(self):
        plain = self.drawn("putstr HH")
        self.assertLess(plain, self.drawn("txt_Bold ON", "putstr HH"))
        self.assertEqual({(x + (y < 6), y) for x, y in plain},
                         self.drawn("txt_Italic ON", "putstr HH"))
        self.assertEqual(plain, self.drawn("txt_Underline ON", "putstr HH"))
        self.assertEqual(plain | block(0, 13, 15, 13),
                         self.drawn("txt_Ygap 2", "txt_Attributes UNDERLINED", "putstr HH"))
        self.do("txt_FGcolour RED", "txt_BGcolour BLUE", "txt_Inverse ON", "txt_MoveCursor 0 0",
                "putstr HH")
        self.assertEqual((plain, block(0, 0, 15, 13) - plain),
                         (self.pixels(BLUE), self.pixels(RED)))
        self.assertEqual("48", self.do("txt_Bold ON", "txt_Italic ON", "txt_Attributes 240"))
        self.assertEqual("0", self.do("putCH A", "txt_Attributes 0"))

    def test_lines_return_to_where_the_pen_was_put(self):
        lines = self.drawn("putstr ab", "txt_MoveCursor 1 0", "putstr cd")
        for rest in (['putstr "ab\\ncd"'], ["txt_Wrap 26", "putstr abcd"],
                     ["txt_Wrap 33", "putstr abcd"],
                     ["putstr xy", "putCH 13", "putstr ab", "putCH 10", "putCH 13", "putstr cd"]):
            self.assertEqual(moved(lines, 10, 5), self.drawn("gfx_MoveTo 10 5", *rest))
        self.assertGreater(bounds(self.drawn("gfx_MoveTo 10 5", "txt_Wrap 34", "putstr abcd"))[2],
                           26)

    def test_putstr_counts_characters_up_to_its_limit(self):
        self.assertEqual("6", self.ok("putstr 21°C%n"))
        self.assertEqual((0, 0, 47, 11), self.last())
        self.assertEqual("511", self.ok("putstr " + "é" * 511))
        self.error("putstr " + "x" * 512, "511", "512")
        self.error("putCH many", "many")
        self.error("putCH -1", "-1")


main()
