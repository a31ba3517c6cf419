#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""What all of the PIXXI's widgets share: their RAM, their lists and their handling of bad input."""
import random

from PIL import ImageChops

import harness
from gadget_common import BLOCKS, M, NAVY, Gadget, GadgetTest
from gfx_common import MOST, bounds, masked

SIZES = dict(AngularMeter=(160, 140), Button4=(81, 81), Dial=(160, 140), Gauge=(181, 59),
             Led=(81, 61), LedDigits=(200, 43), RulerGauge=(201, 30), Scale=(121, 22),
             Slider5=(120, 40), Switch=(100, 40))
STRINGS = {"caption", "strings", "text", "text_on", "text_off"}


class ListTest(GadgetTest):
    def listed(self, *gadgets):
        handle = int(self.ok(f"widget_Create {len(gadgets)}"))
        for index, gadget in enumerate(gadgets):
            self.ok(f"widget_Add {handle} {index} {gadget.ram}")
        return handle

    def touched(self, handle, x, y, index=65535):
        self.do("touch_Set 0", f"inject press {x} {y}", "touch_Get 0", f"inject release {x} {y}")
        return int(self.ok(f"widget_Touched {handle} {index}"))


class EveryWidget(ListTest):
    def test_drawing_fills_in_the_ram_so_that_the_box_can_be_touched(self):
        for kind, (width, height) in SIZES.items():
            gadget = Gadget(self, kind, x=12)
            handle = self.listed(gadget)
            self.assertEqual(-1, self.touched(handle, 12, 6))
            self.ok(gadget.line(7))
            self.assertEqual([12, 6, width, height, 0, 0, 0xa000, 0, 0, 7 * (kind != "Scale")],
                             [int(self.ok(f"widget_GetWord {handle} 0 {n}")) for n in range(10)])
            right, bottom = 11 + width, 5 + height
            self.assertEqual((12, 6, right, bottom), self.last())
            self.assertEqual([0, 0, -1, -1, -1, -1], [self.touched(handle, *at) for at in (
                (12, 6), (right, bottom), (11, 6), (12, 5), (right + 1, 6), (12, bottom + 1))])

    def test_a_new_value_leaves_nothing_of_the_last(self):
        variants = [(kind, {}) for kind in BLOCKS] + [
            ("Led", dict(shines=1, shine_radius=29)), ("Slider5", dict(options=7, width=10)),
            ("Switch", dict(size=4)), ("LedDigits", dict(options=64, separator=1)),
            *(("AngularMeter", dict(style=style, needle=70)) for style in range(6)),
            *(("Dial", dict(options=shape << 4, pointer1=99, pointer2=99)) for shape in range(4))]
        for kind, changes in variants:
            gadget = Gadget(self, kind, **changes)
            self.assertSamePicture(self.picture(Gadget(self, kind, **changes).line(0)),
                                   self.picture(*map(gadget.line, (88, 13, 49, 1, 0))))

    def test_the_origin_and_the_clip_window_apply(self):
        for kind in BLOCKS:
            whole = self.picture(Gadget(self, kind).line(1))
            self.assertSamePicture(ImageChops.offset(whole, 5, 9),
                                   self.picture("gfx_Set X_ORIGIN 5", "gfx_Set Y_ORIGIN 9",
                                                Gadget(self, kind).line(1)))
            self.do("gfx_Cls", "gfx_ClipWindow 30 10 70 40", "gfx_Clipping 1",
                    Gadget(self, kind).line(1), "gfx_Clipping 0")
            self.assertSamePicture(masked(whole, 30, 10, 70, 40), self.screen())

    def test_a_widget_is_drawn_and_touched_where_the_host_has_moved_it(self):
        for kind in BLOCKS:
            gadget = Gadget(self, kind)
            handle, x = self.listed(gadget), BLOCKS[kind]["x"]
            before = self.picture(gadget.line(1))
            self.assertEqual("1", self.ok(f"widget_SetPosition {handle} 0 {x + 7} 50"))
            self.assertEqual([-1, 0], [self.touched(handle, x + 7, y) for y in (49, 50)])
            self.assertSamePicture(ImageChops.offset(before, 7, 44), self.picture(gadget.line(1)))

    def test_short_blocks_and_missing_strings_are_refused_and_change_nothing(self):
        for kind, words in BLOCKS.items():
            short = Gadget(self, kind, **{list(words)[-1]: None})
            self.error(short.line(), f"{len(words)} words")
            self.assertEqual("0", self.ok(f"widget_GetWord {self.listed(short)} 0 WIDGET_WIDTH"))
            gadget = Gadget(self, kind)
            gadget.ram = self.store(*[0] * 9)
            self.error(gadget.line(), "10 words")
        for kind, word in (("AngularMeter", "caption"), ("Dial", "strings"), ("Button4", "text"),
                           ("Switch", "text_off")):
            self.error(Gadget(self, kind, **{word: 30000}).line(), "string at 30000")

    def test_any_words_at_all_are_survived(self):
        choose = random.Random(1).choice
        odd = 0, 1, 2, 3, 7, 32, 100, 255, 720, 0x7fff, 0x8000, 0x8001, 0xfffe, 0xffff
        for kind, words in BLOCKS.items():
            drawn = 0
            for turn in range(40):
                gadget = Gadget(self, kind, **{name: choose(odd) for name in words
                                               if name not in STRINGS and choose(range(3)) == 0})
                if turn % 4 == 0:
                    self.ok(f"SendWordArrayToRAM {gadget.ram} 12 "
                            + " ".join(str(choose(odd)) for _ in range(12)))
                self.ok(f"gfx_Set X_ORIGIN {choose((0, 0, 0, MOST, -MOST))}")
                drawn += self.client.ask(gadget.line(choose(odd))) == "ok"
                self.do(f"mem_Free {gadget.params}", f"mem_Free {gadget.ram}")
            self.assertGreater(drawn, 20, kind)

    def test_a_failed_batch_undoes_lists_and_ram(self):
        led = Gadget(self, "Led")
        handle = self.listed(led)
        self.failed_batch(led.line(1), f"widget_Delete {handle} 0")
        self.assertEqual("0", self.ok(f"widget_GetWord {handle} 0 WIDGET_VAL1"))

    def test_gradient_ram_must_be_allocated(self):
        self.ok(f"widget_InitGradRAM {self.ok('mem_Alloc 422')}")
        self.error("widget_InitGradRAM 9", "no allocated memory at 9")


class Lists(ListTest):
    def setUp(self):
        super().setUp()
        self.leds = [Gadget(self, "Led", x=x) for x in (10, 60)]
        self.handle = self.listed(*self.leds)
        self.do(*(led.line() for led in self.leds))

    def test_the_last_entry_under_the_point_that_touch_get_gave_is_touched(self):
        self.tap(20, 20)
        self.assertEqual("-1", self.ok(f"widget_Touched {self.handle} -1"))
        for wanted, x, index in ((0, 20, -1), (1, 70, -1), (-1, 150, -1), (0, 70, 0), (-1, 20, 1),
                                 (-1, 70, 2)):
            self.assertEqual(wanted, self.touched(self.handle, x, 20, index))

    def test_the_touch_flag_decides_what_can_be_touched(self):
        self.assertEqual("1", self.ok(f"widget_ClearAttributes {self.handle} -1 0x8000"))
        self.assertEqual(-1, self.touched(self.handle, 70, 20))
        self.assertEqual("1", self.ok(f"widget_SetAttributes {self.handle} 0 0x8000"))
        self.assertEqual(0, self.touched(self.handle, 70, 20))
        self.assertEqual(0x2000, int(self.ok(f"widget_GetWord {self.handle} 1 WIDGET_FLAGS")))

    def test_a_disabled_widget_is_neither_drawn_nor_touched(self):
        self.assertEqual("1", self.ok(f"widget_Disable {self.handle} 1"))
        self.assertEqual(set(), self.drawn(self.leds[1].line()))
        self.assertEqual(0, self.touched(self.handle, 70, 20))
        self.assertEqual("1", self.ok(f"widget_Enable {self.handle} 65535"))
        self.assertEqual((70, 6, 130, 66), bounds(self.drawn(self.leds[1].line())))
        self.assertEqual(1, self.touched(self.handle, 70, 20))

    def test_words_are_kept_in_the_widgets_ram(self):
        self.assertEqual("1", self.ok(f"widget_SetWord {self.handle} -1 WIDGET_TAG 54321"))
        self.ok(self.leds[1].line(1))
        self.assertEqual("54321", self.ok(f"widget_GetWord {self.listed(self.leds[1])} 0 7"))

    def test_a_position_outlasts_initialising_and_the_rest_comes_from_the_block(self):
        self.do(f"widget_SetWord {self.handle} 0 WIDGET_XPOS -5",
                f"SendWordArrayToRAM {self.leds[0].params} 2 99 40",
                f"widget_ClearAttributes {self.handle} 0 WIDGET_F_INITIALISED")
        self.assertEqual((5, 40, 65, 100), bounds(self.drawn(self.leds[0].line())))

    def test_a_meter_lays_its_background_once_and_can_take_its_needle_away(self):
        meter = Gadget(self, "AngularMeter")
        handle = self.listed(meter)
        self.do(meter.line(), "gfx_PutPixel 11 7 FUCHSIA",
                f"widget_SetAttributes {handle} 0 WIDGET_F_UNDRAW_ONLY", meter.line(50))
        self.assertEqual({(11, 7)}, self.colours()[M])
        self.do(f"widget_ClearAttributes {handle} 0 WIDGET_F_INITIALISED", meter.line())
        self.assertIn((11, 7), self.colours()[NAVY])

    def test_deleted_and_freed_widgets_are_passed_over(self):
        self.ok(f"widget_Delete {self.handle} 1")
        self.assertEqual(0, self.touched(self.handle, 70, 20))
        self.ok(f"mem_Free {self.leds[0].ram}")
        self.assertEqual(-1, self.touched(self.handle, 70, 20))
        self.assertEqual("0", self.ok(f"widget_Enable {self.handle} -1"))

    def test_resizing_keeps_the_entries_that_fit_and_frees_the_old_list(self):
        free = int(self.ok("mem_Heap"))
        self.assertEqual("0", self.ok(f"widget_Realloc {self.handle} 65535"))
        longer = self.ok(f"widget_Realloc {self.handle} 5")
        self.assertEqual(free - 6, int(self.ok("mem_Heap")))
        self.assertEqual(1, self.touched(longer, 70, 20))
        self.ok(f"widget_Add {longer} 4 {self.leds[1].ram}")
        self.assertEqual(4, self.touched(longer, 70, 20))
        shorter = self.ok(f"widget_Realloc {longer} 1")
        self.assertEqual(0, self.touched(shorter, 70, 20))
        self.assertEqual("1", self.ok(f"mem_Free {shorter}"))

    def test_commands_with_a_status_report_failure_in_it(self):
        self.assertEqual("0", self.ok("widget_Create 65535"))
        self.assertEqual("0", self.ok("widget_Realloc 9 1"))
        for entry in f"{self.handle} 2", f"{self.handle} -2", f"{self.leds[0].params} 0", "0 0":
            for line in ("Enable {}", "Disable {}", "SetWord {} 0 0", "SetPosition {} 0 0",
                         "SetAttributes {} 1", "ClearAttributes {} 1"):
                self.assertEqual("0", self.ok("widget_" + line.format(entry)))
        for offset in -1, 12:
            self.assertEqual("0", self.ok(f"widget_SetWord {self.handle} 0 {offset} 1"))

    def test_other_commands_say_what_is_wrong(self):
        self.error(f"widget_Add {self.handle} 2 {self.leds[0].ram}", "2 entries", "index 2")
        self.error(f"widget_Add {self.handle} -1 {self.leds[0].ram}", "not ALL")
        self.error(f"widget_Add {self.handle} 0 {self.store(0, 0)}", "10 words")
        self.error(f"widget_GetWord {self.handle} 0 12", "word 12")
        self.ok(f"SendWordArrayToRAM {self.handle} 1 9999")
        self.error(f"widget_Delete {self.handle} 5000", "not a handle from widget_Create")


if __name__ == "__main__":
    harness.main()
