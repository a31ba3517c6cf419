#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Panels, buttons, sliders and LED digits."""
from gfx_common import BLUE, LIME, RED, WHITE, DrawTest, block, bounds, frame, moved
from harness import main

GREY, LIGHT, DARK = (128, 128, 128), (191, 191, 191), (64, 64, 64)


class Controls(DrawTest):
    def test_a_panel_is_lit_from_the_top_left(self):
        for state, first, second in ("RAISED", LIGHT, DARK), ("SUNKEN", DARK, LIGHT):
            self.assertEqual(block(5, 6, 34, 25),
                             self.drawn(f"gfx_Panel PANEL_{state} 5 6 30 20 #808080"))
            self.assertEqual(block(7, 8, 32, 23), self.pixels(GREY))
            self.assertLessEqual(block(5, 6, 32, 7) | block(5, 6, 6, 23), self.pixels(first))
            self.assertLessEqual(block(7, 24, 34, 25) | block(33, 8, 34, 25), self.pixels(second))
        self.do("gfx_BGcolour BLUE", "gfx_Panel PANEL_HIDE 5 6 30 20 RED")
        self.assertEqual(block(5, 6, 34, 25), self.pixels(BLUE))

    def test_the_bevel_settings_shape_a_panel(self):
        self.do("gfx_BevelWidth 5", "gfx_Panel 1 0 0 30 20 #808080")
        self.assertEqual(block(5, 5, 24, 14), self.pixels(GREY))
        self.do("gfx_BevelShadow 0", "gfx_Panel 1 0 0 30 20 #808080")
        self.assertEqual(block(0, 0, 29, 19), self.pixels(GREY))

    def test_panel2_opposes_its_bevels_and_fills_on_request(self):
        self.assertEqual(block(0, 0, 29, 19) - block(5, 5, 24, 14),
                         self.drawn("gfx_Panel2 0 0 0 30 20 2 3 RED BLUE LIME"))
        self.assertEqual([BLUE] * 2 + [RED] * 3,
                         [self.screen().getpixel((15, y)) for y in range(5)])
        self.ok("gfx_Panel2 0x8001 0 0 30 20 2 3 RED BLUE LIME")
        self.assertEqual([RED] * 2 + [BLUE] * 3,
                         [self.screen().getpixel((15, y)) for y in range(5)])
        self.assertEqual(block(5, 5, 24, 14), self.pixels(LIME))
        self.error("gfx_Panel2 2 0 0 30 20 2 3 RED BLUE LIME", "options", "not 2")

    def test_a_button_fits_its_text_which_sinks_with_it(self):
        text = self.drawn("txt_FontID FONT1", "txt_Width 2", 'putstr "Yes\\nno"')
        self.ok("txt_FontID FONT3")
        for state, indent in ("UP", 5), ("DOWN", 6):
            self.assertEqual(block(3, 4, 54, 29), self.drawn(
                f'gfx_Button BUTTON_{state} 3 4 BLUE WHITE FONT1 2 1 "Yes\\nno"'))
            self.assertEqual(moved(text, 3 + indent, 4 + indent), self.pixels(WHITE))
            self.assertEqual((3, 4, 54, 29), self.last())
        self.ok('gfx_Button HIDE 3 4 BLUE WHITE FONT1 2 1 "Yes\\nno"')
        self.assertEqual(set(), self.pixels())

    def test_a_sliders_thumb_is_where_it_says(self):
        for axis, corners, ends in (0, "0 0 63 19", (5, 58)), (1, "0 0 19 63", (5, 58)):
            slider = f"gfx_Slider SLIDER_SUNKEN {corners} #808080 53"
            for value in 0, 20, 53, 999:
                centre = int(self.ok(f"{slider} {value}"))
                self.assertEqual(min(ends[0] + value, ends[1]), centre)
                track = block(2, 2, *((17, 61) if axis else (61, 17)))
                thumb = bounds(track - self.pixels(GREY))
                self.assertEqual((centre - 3, centre + 3), (thumb[axis], thumb[axis + 2]))
                self.assertEqual(str(min(value, 53)), self.ok(f"{slider} {-centre}"))

    def test_a_digit_lights_its_segments(self):
        centres = dict(a=(10, 2), b=(19, 11), c=(19, 31), d=(10, 40), e=(2, 31), f=(2, 11),
                       g=(10, 21), p=(25, 41))
        digits = ("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg "
                  "abcefg cdefg adef bcdeg adefg aefg - g").split()
        for value, lit in [*enumerate(digits), (0x1009, "ad"), (0x801, "bcp")]:
            screen = self.picture(f"gfx_LedDigit 0 0 2 RED BLUE {value}")
            self.assertEqual({name: RED if name in lit else BLUE for name in centres},
                             {name: screen.getpixel(at) for name, at in centres.items()})
        self.assertEqual((0, 0, 26, 42), bounds(self.pixels()))
        self.assertEqual((0, 0, 26, 42), self.last())
        self.assertFalse(self.pixels() & frame(6, 6, 15, 17))


main()
