#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The graphics settings, and blocks of pixels."""
from random import Random

from PIL import Image

from gfx_common import BLUE, LIME, RED, DrawTest, block
from harness import main

# Command, its name for gfx_Set or txt_Set, its default, another value, whether gfx_Cls resets it.
SETTINGS = [
    ("gfx_BGcolour", "BACKGROUND_COLOUR", 0, 31, False),
    ("gfx_OutlineColour", "OUTLINE_COLOUR", 0, 4660, True),
    ("gfx_LinePattern", "LINE_PATTERN", 0, 65535, True),
    ("gfx_Transparency", "TRANSPARENCY", 0, 1, True),
    ("gfx_TransparentColour", "TRANSPARENT_COLOUR", 0, 2016, False),
    ("gfx_BevelWidth", "BEVEL_WIDTH", 2, 15, False),
    ("gfx_BevelShadow", "BEVEL_SHADOW", 3, 4, False),
    ("gfx_FrameDelay", "FRAME_DELAY", 0, 40, False),
    ("gfx_Contrast", "CONTRAST", 15, 0, False),
    ("gfx_ScreenMode", "SCREEN_MODE", 0, 3, False),
    ("txt_FGcolour", "TEXT_COLOUR", 2016, 63488, False),
    ("txt_BGcolour", "TEXT_BACKGROUND", 0, 31, False),
    ("txt_FontID", "FONT_ID", 2, 0, False),
    ("txt_Width", "TEXT_WIDTH", 1, 16, True),
    ("txt_Height", "TEXT_HEIGHT", 1, 16, True),
    ("txt_Xgap", "TEXT_XGAP", 0, 32, False),
    ("txt_Ygap", "TEXT_YGAP", 0, 32, False),
    ("txt_Opacity", "TEXT_OPACITY", 1, 0, True),
    ("txt_Bold", "TEXT_BOLD", 0, 1, False),
    ("txt_Italic", "TEXT_ITALIC", 0, 1, False),
    ("txt_Inverse", "TEXT_INVERSE", 0, 1, False),
    ("txt_Underline", "TEXT_UNDERLINED", 0, 1, False),
    ("txt_Attributes", "TEXT_ATTRIBUTES", 0, 144, False),
    ("txt_Wrap", "TEXT_WRAP", 0, 50, True),
]


class Settings(DrawTest):
    def test_setters_return_what_they_replace_and_share_it_with_set(self):
        for command, name, default, other, _ in SETTINGS:
            self.assertEqual(str(default), self.ok(f"{command} {other}"), command)
            self.assertEqual(str(other), self.ok(f"{command} {default}"), command)
            self.assertEqual("", self.ok(f"{command[:3]}_Set {name} {other}"))
            self.assertEqual(str(other), self.ok(f"{command} {default}"), command)

    def test_cls_resets_only_what_the_pixxi_does(self):
        for command, _, default, other, cleared in SETTINGS:
            self.assertEqual(str(default if cleared else other),
                             self.do(f"{command} {other}", "gfx_Cls", f"{command} {default}"),
                             command)
        self.do("gfx_MoveTo 5 5", "gfx_Set X_ORIGIN 3", "gfx_Set Y_ORIGIN 4")
        self.assertEqual(["3", "4"], [self.ok("gfx_Get X_ORG"), self.ok("gfx_Get Y_ORG")])
        self.assertEqual({(0, 0), (1, 0)}, self.drawn("gfx_LineTo 1 0"))

    def test_cls_fills_beyond_the_clip_window(self):
        self.do("gfx_BGcolour BLUE", "gfx_ClipWindow 1 1 2 2", "gfx_Clipping ON", "gfx_Cls")
        self.assertEqual(block(0, 0, 95, 63), self.pixels(BLUE))

    def test_a_failed_batch_undoes_every_setting(self):
        self.do("txt_Wrap 33", "gfx_MoveTo 7 8", "gfx_ClipWindow 0 0 4 4")
        self.failed_batch(*(f"{command} {other}" for command, _, _, other, _ in SETTINGS),
                          "gfx_Set X_ORIGIN 9", "gfx_LineTo 1 1", "gfx_Clipping ON")
        self.assertEqual("33", self.ok("txt_Wrap 0"))
        for command, _, default, _, _ in SETTINGS:
            self.assertEqual(str(default), self.ok(f"{command} {default}"), command)
        self.do("gfx_LineTo 9 8", "gfx_Clipping ON", "gfx_RectangleFilled 0 0 50 50 RED")
        self.assertEqual(block(7, 8, 9, 8) | block(0, 0, 4, 4), self.pixels())

    def test_a_value_out_of_range_changes_nothing(self):
        self.error("gfx_Contrast 16", "0 to 15", "16")
        self.error("gfx_Set BEVEL_WIDTH -1", "0 to 15", "-1")
        self.error("txt_Width 0", "1 to 16")
        self.error("txt_FontID 3", "0 to 2")
        self.error("txt_Attributes 17", "17")
        self.error("gfx_Set COLOUR_MODE 1", "COLOUR16")
        self.error("gfx_Set OBJECT_COLOUR REDD", "REDD")
        self.error("gfx_ScreenMode PORTRAT", "PORTRAIT")
        self.error("gfx_Set 32 0", "32")
        self.error("txt_Set 15 0", "15")
        self.assertEqual(["15", "1"], [self.ok("gfx_Contrast 3"), self.ok("txt_Width 2")])

    def test_the_clip_region_is_around_the_last_thing_drawn(self):
        self.ok("gfx_Circle 5 20 8 RED")
        self.assertEqual((-3, 12, 13, 28), self.last())
        self.do("gfx_SetClipRegion", "gfx_Clipping ON", "gfx_RectangleFilled 0 0 99 99 BLUE")
        self.assertEqual(block(0, 12, 13, 28), self.pixels(BLUE))

    def test_a_screen_mode_turns_the_coordinates_and_leaves_the_glass(self):
        before = self.noise(Random(1))
        for mode, turn in (("PORTRAIT", Image.ROTATE_90), ("LANDSCAPE_R", Image.ROTATE_180),
                           ("PORTRAIT_R", Image.ROTATE_270)):
            self.do("txt_Wrap 9", f"gfx_ScreenMode {mode}")
            turned = before.transpose(turn)
            self.assertSamePicture(turned, self.screen())
            self.assertEqual(turned.size, (int(self.ok("gfx_Get X_MAX")) + 1,
                                           int(self.ok("gfx_Get Y_MAX")) + 1))
            self.assertEqual("0", self.ok("txt_Wrap 0"))

    def test_a_tall_output_starts_in_portrait(self):
        self.start("--headless", "40x60")
        self.assertEqual("2", self.ok("gfx_ScreenMode LANDSCAPE"))
        self.assertEqual((60, 40), self.screen().size)


class Blocks(DrawTest):
    def test_pixels_come_back_as_they_were_sent(self):
        colours = Random(2).sample(range(65536), 12)
        self.ok("blitComtoDisplay 3 5 4 3 " + "".join(f"{colour:04x}" for colour in colours))
        self.assertEqual(colours, [int(self.ok(f"gfx_GetPixel {3 + i % 4} {5 + i // 4}"))
                                   for i in range(12)])
        self.assertEqual((3, 5, 6, 7), self.last())
        self.error("blitComtoDisplay 0 0 2 2 f800", "8 bytes", "not 2")
        self.error("gfx_GetPixel 96 0", "96, 0", "96x64")

    def test_transparency_lasts_for_one_image(self):
        self.do("gfx_RectangleFilled 0 0 1 1 BLUE", "gfx_TransparentColour LIME",
                "gfx_Transparency ON", "blitComtoDisplay -1 0 3 1 f80007e0f800",
                "blitComtoDisplay 0 1 2 1 07e0f800")
        self.assertEqual([{(0, 0)}, {(0, 1)}, {(1, 0), (1, 1)}],
                         [self.pixels(colour) for colour in (BLUE, LIME, RED)])

    def test_change_colour_keeps_to_its_colour_and_the_clip_window(self):
        self.do("gfx_RectangleFilled 0 0 9 9 RED", "gfx_PutPixel 7 7 LIME",
                "gfx_ClipWindow 5 5 20 20", "gfx_Clipping ON", "gfx_ChangeColour RED BLUE")
        self.assertEqual(block(5, 5, 9, 9) - {(7, 7)}, self.pixels(BLUE))

    def test_a_copy_may_overlap_its_source_or_leave_the_screen(self):
        random = Random(3)
        expected = self.noise(random)
        for _ in range(40):
            x, y = random.randint(-20, 70), random.randint(-20, 40)
            across, down = random.randint(-9, 9), random.randint(-9, 9)
            source = max(x, 0), max(y, 0), min(x + 40, 96), min(y + 30, 64)
            expected.paste(expected.crop(source), (source[0] + across, source[1] + down))
            self.ok(f"gfx_ScreenCopyPaste {x} {y} {x + across} {y + down} 40 30")
            self.assertSamePicture(expected, self.screen())


main()
