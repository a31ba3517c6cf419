#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""What each of the PIXXI's widgets makes of its parameter block."""
import math
import struct

import harness
from gadget_common import (B, C, DOWN, G, GREY, LEFT, M, NAVY, R, RIGHT, UP, W, WAVE_HOR, WAVE_VER,
                           Y, Gadget, GadgetTest, rgb)
from gfx_common import block, bounds


def polar(degrees, distance):
    """From the centre of the dial and the meter."""
    return (round(90 + distance * math.cos(math.radians(degrees))),
            round(80 + distance * math.sin(math.radians(degrees))))


def columns(xs, top, bottom):
    return {(x, y) for x in xs for y in range(top, bottom + 1)}


def everything(colours):
    return set().union(*colours.values())


class Bars(GadgetTest):
    @staticmethod
    def bars(*numbers):
        return set().union(*(block(15 + 16 * n, 11, 25 + 16 * n, 59) for n in numbers))

    def test_gauge_lights_its_share_of_bars_in_their_sections_colours(self):
        for starts in dict(second=8, third=5), dict(second=3, third=6):
            seen = self.show("Gauge", 40, **starts)
            self.assertEqual([self.bars(0, 1, 2), self.bars(3), self.bars(4, 5),
                              self.bars(*range(6, 11)), set()], [seen[c] for c in (G, Y, C, M, R)])
            self.assertEqual(block(10, 6, 190, 64) - self.bars(*range(11)), seen[GREY])

    def test_gauge_stops_at_the_ends_of_a_signed_range(self):
        self.assertEqual(self.bars(*range(6, 11)), self.show("Gauge", 999)[R])
        self.assertEqual(self.bars(0, 1, 2), self.show("Gauge", 65535)[B])
        self.assertEqual(self.bars(0), self.show("Gauge", 65536 - 40, least=-50, most=60)[G])

    def test_gauge_fills_from_any_side(self):
        for options, first in ((3, (175, 11, 185, 59)), (0, (15, 171, 63, 181)),
                               (1, (15, 11, 63, 21))):
            for sides in dict(length=181, width=59), dict(length=59, width=181):
                self.assertEqual(block(*first), self.show("Gauge", 10, options=options, **sides)[G])

    def test_ruler_fills_to_its_value_under_its_ticks(self):
        seen = self.show("RulerGauge", 90)
        ticks = columns(range(10, 211, 50), 28, 35) | columns(range(10, 211, 25), 32, 35)
        self.assertEqual(ticks, seen[W])
        for colour, left, right in (G, 10, 110), (Y, 111, 160), (R, 161, 190), (GREY, 191, 210):
            self.assertEqual(block(left, 6, right, 35) - ticks, seen[colour])

    def test_ruler_stands_up_with_its_ticks_on_the_left(self):
        seen = self.show("RulerGauge", 10, options=3)
        self.assertEqual((10, 6, 17, 206), bounds(seen[W]))
        self.assertEqual(block(10, 187, 39, 206) - seen[W], seen[G])

    def test_slider_moves_its_knob_over_a_track_of_two_colours(self):
        for value, left in (-50, 10), (-25, 35), (50, 110), (99, 110):
            seen = self.show("Slider5", value)
            self.assertEqual(block(left + 2, 8, left + 17, 43), seen[R])
            self.assertEqual(block(left, 6, left + 19, 45) - seen[R], seen[M])
            self.assertEqual(block(20, 22, left - 1, 29), seen[G])
            self.assertEqual(block(left + 20, 22, 119, 29), seen[B])
            self.assertEqual(block(10, 6, 129, 45), everything(seen))
            self.assertFalse(seen[W] | seen[Y])

    def test_vertical_slider_rises_and_shows_its_value(self):
        seen = self.show("Slider5", 25, options=1 | 4)
        self.assertEqual((10, 31, 49, 50), bounds(seen[M]))
        self.assertEqual(self.text(0, (22, 36, "25")), seen[Y])

    def test_progress_bar_has_ticks_and_no_knob(self):
        seen = self.show("Slider5", -20, options=8 | 2, length=121, parts2=1)
        self.assertEqual(block(10, 16, 45, 35), seen[G])
        self.assertEqual(columns((10, 70, 130), 6, 13) | columns((10, 130), 38, 45), seen[W])
        self.assertEqual(columns((40, 100), 6, 9), seen[C])
        self.assertFalse(seen[R] | seen[M])

    def test_gradients_run_each_way(self):
        left, right, top, bottom, middle = (12, 26), (28, 26), (20, 7), (20, 45), (20, 26)
        for style, starts, end in ((DOWN, {top}, bottom), (UP, {bottom}, top),
                                   (RIGHT, {left}, right), (LEFT, {right}, left),
                                   (WAVE_VER, {top, bottom}, middle),
                                   (WAVE_HOR, {left, right}, middle)):
            # The knob is half of 43 long, which with its height gives it a middle pixel.
            seen = self.show("Slider5", -50, y=5, width=43, face_to=C, face_style=style)
            self.assertLessEqual(starts, seen[R])
            self.assertIn(end, seen[C])


class Scales(GadgetTest):
    def test_scale_has_ticks_and_numbers(self):
        seen = self.show("Scale")
        self.assertEqual(columns(range(20, 141, 40), 6, 13) | columns(range(20, 141, 20), 10, 13),
                         seen[W])
        self.assertEqual((20, 6, 140, 27), self.last())
        self.assertEqual(columns([*range(52, 68), *range(92, 108), *range(132, 148)], 16, 27),
                         seen[B] | seen[Y])
        self.assertEqual(self.text(2, (52, 16, "20"), (92, 16, "40"), (132, 16, "60")), seen[Y])

    def test_scale_shows_zero_and_keeps_its_end_labels_inside(self):
        seen = self.show("Scale", parts=1, options=1 | 8 | 32 | 64)
        self.assertEqual(columns((20, 140), 20, 27) | columns((80,), 20, 23), seen[W])
        self.assertEqual(self.text(2, (20, 6, "0"), (125, 6, "60")), seen[Y])

    def test_vertical_scale_has_its_numbers_between_its_ticks(self):
        seen = self.show("Scale", parts=1, minors=0, least=-5, options=3 | 12 | 16)
        self.assertEqual({(x, y) for x in [*range(20, 28), *range(50, 58)] for y in (6, 126)},
                         seen[W])
        self.assertEqual(self.text(2, (31, 1, "60"), (31, 121, "-5")), seen[Y])

    def test_scale_needs_no_ram(self):
        scale = Gadget(self, "Scale")
        self.assertSamePicture(self.picture(scale.line()),
                               self.picture(f"gfx_Scale 0 {scale.params}"))


class TwoStates(GadgetTest):
    def test_led_is_a_lamp_in_the_middle_of_its_box(self):
        lamp, bezel = (self.drawn(f"gfx_CircleFilled 50 36 {radius} RED") for radius in (20, 30))
        self.assertEqual(lamp, self.show("Led", 0, shines=1)[GREY])
        seen = self.show("Led", 1)
        self.assertEqual(lamp, seen[R])
        self.assertEqual(bezel, everything(seen))
        self.assertLessEqual({(50, 6), (50, 61)}, seen[G])
        self.assertLessEqual({(50, 66), (50, 11)}, seen[B])
        self.assertEqual(26, bounds(self.show("Led", 1, shines=1)[W])[1])

    def test_button_shows_its_state_in_its_ring_bevel_and_text(self):
        label = self.text(2, (34, 34, "Go"), size=2)
        for state, ring, text, top, bottom in (0, NAVY, Y, G, B), (1, R, C, B, G):
            seen = self.show("Button4", state, size=2)
            self.assertEqual((10, 6, 90, 86), bounds(seen[W]))
            self.assertEqual((16, 12, 84, 80), bounds(seen[ring]))
            self.assertEqual((24, 20, 76, 72), bounds(seen[GREY]))
            self.assertIn((50, 16), seen[top])
            self.assertIn((50, 76), seen[bottom])
            self.assertEqual(label, seen[text])

    def test_button_without_text_has_studs_and_a_shorter_block(self):
        seen = self.show("Button4", text=0, text_off=M, text_on=M, font=DOWN, size=None)
        self.assertEqual((37, 33, 63, 59), bounds(seen[M]))
        self.error(Gadget(self, "Button4", size=None).line(), "18 words")

    def test_switch_moves_its_labelled_thumb(self):
        for value, options, face, area, ink, label in (
                (0, 0, R, (16, 12, 57, 39), Y, (24, 19, "OFF")),
                (1, 0, G, (62, 12, 103, 39), B, (74, 19, "ON")),
                (1, 1, G, (16, 12, 43, 53), B, (21, 26, "ON"))):
            seen = self.show("Switch", value, options=options)
            self.assertEqual(block(*area), seen[face] | seen[ink])
            self.assertIn((20, 6), seen[GREY])
            self.assertIn((20, 105 if options else 45), seen[W])
            self.assertEqual(self.text(2, label), seen[ink])


class Round(GadgetTest):
    def test_meter_points_at_its_value(self):
        for value, degrees in (-9, 135), (25, 202.5), (50, 270), (100, 45), (999, 45):
            self.assertIn(polar(degrees, 34), self.show("AngularMeter", value)[M])
        self.assertIn(polar(337.5, 34), self.show("AngularMeter", 25, start=405, end=135)[M])

    def test_meter_has_a_ring_of_three_sections_with_ticks(self):
        seen = self.show("AngularMeter")
        self.assertEqual(block(10, 6, 169, 145), everything(seen))
        for degrees, colour in ((130, NAVY), (140, G), (265, G), (275, Y), (355, Y), (5, R),
                                (50, NAVY)):
            self.assertIn(polar(degrees, 47), seen[colour])
        self.assertEqual(columns([90], 24, 30) | columns([90], 36, 40),
                         seen[W] & block(85, 0, 95, 60))
        self.assertIn(polar(168.75, 53), seen[W])
        self.assertIn(polar(168.75, 56), seen[NAVY])
        self.assertEqual((85, 75, 95, 85), bounds(seen[B]))
        self.assertIn((90, 80), seen[W])

    def test_meter_has_numbers_and_a_caption(self):
        seen = self.show("AngularMeter", least=-20, most=80)
        self.assertEqual(self.text(0, (33, 123, "-20"), (83, 9, "30"), (130, 123, "80")), seen[C])
        self.assertEqual(self.text(1, (82, 110, "hi")), seen[GREY])

    def test_meter_options_colour_ticks_and_labels_and_spare_the_background(self):
        seen = self.show("AngularMeter", options=2 | 4 | 8)
        self.assertFalse(seen[NAVY] | seen[C])
        self.assertIn((90, 24), seen[Y])
        self.assertLessEqual(self.text(0, (127, 123, "100")), seen[R])

    def test_needles_have_six_shapes(self):
        shapes = [self.show("AngularMeter", 50, style=style, hub=0, pin=0, offset=2)[M]
                  for style in range(6)]
        self.assertEqual([(90, 42, 90, 78), *[(86, 42, 94, 78)] * 3, (86, 42, 94, 90),
                          (86, 42, 94, 82)], [bounds(shape) for shape in shapes])
        self.assertEqual(block(86, 42, 94, 78), shapes[1])
        self.assertTrue(shapes[3] < shapes[2] < shapes[1])

    def test_labels_may_be_strings_by_handle_or_by_byte_pointer(self):
        wanted = self.text(0, (36, 123, "lo"), (80, 9, "mid"), (130, 123, "hi"))
        handle = self.string("lo\0mid\0hi\0")
        for pointer in handle, int(self.ok(f"str_Ptr {handle}")):
            self.assertEqual(wanted, self.show("AngularMeter", strings=pointer, labels=3)[C])

    def test_dial_turns_its_pointer_and_lights_indicators_up_to_it(self):
        seen = self.show("Dial", 50)
        self.assertEqual((87, 52, 93, 58), bounds(seen[M]))
        self.assertEqual((60, 50, 120, 110), bounds(seen[GREY]))
        self.assertIn((56, 80), seen[0x0400])
        self.assertIn((124, 80), seen[0x8000])
        for step, colour in enumerate((G, G, Y, Y, 0x4200, 0x4000, 0x4000)):
            self.assertIn(polar(135 + 45 * step, 42), seen[colour])
        self.assertEqual(self.text(1, (82, 130, "hi")), seen[W])
        self.assertEqual(self.text(0, (83, 16, "50")), seen[C] & block(70, 0, 110, 30))
        self.assertIn(polar(45, 42), self.show("Dial", 100)[R])

    def test_dial_has_four_shapes_of_pointer_and_of_indicator(self):
        for shape, half, filled in (1, 3, False), (2, 3, True), (3, 0, True):
            seen = self.show("Dial", 50, options=shape << 4, pointer1=6)
            self.assertEqual((90 - half, 52, 90 + half, 68), bounds(seen[M]))
            self.assertEqual(filled, seen[M] == block(*bounds(seen[M])))
            seen = self.show("Dial", 50, options=shape << 8, indicator1=6)
            mark = seen[Y] & block(80, 0, 100, 50)
            self.assertEqual((90 - half, 35, 90 + half, 41), bounds(mark))
            self.assertEqual(filled, mark == block(*bounds(mark)))


class Digits(GadgetTest):
    INT32, FLOAT, SIGNED, ZEROS, COMMA = 4, 8, 16, 32, 64
    MIDDLES = dict(a=(10, 2), b=(19, 12), c=(19, 31), d=(10, 40), e=(2, 31), f=(2, 12), g=(10, 21))
    SYMBOLS = dict(zip(("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg g adefg "
                        ).split(" "), "0123456789-E "))

    def read(self, value, **changes):
        self.do("gfx_Cls", Gadget(self, "LedDigits", **changes).line(value))
        screen, text = self.screen(), ""
        for left in range(10, 190, 30):
            lit = {name: {rgb(R): True, rgb(B): False}[screen.getpixel((left + x, 6 + y))]
                   for name, (x, y) in self.MIDDLES.items()}
            text += self.SYMBOLS["".join(name for name in lit if lit[name])]
            if screen.getpixel((left + 26, 48)) == rgb(R):
                text += "." if screen.getpixel((left + 23, 48)) == rgb(R) else ","
        return text

    def test_words_are_signed_padded_and_pointed_as_the_block_says(self):
        for wanted, value, options, separator in (
                (" 65535", -1, 0, -1), ("    -1", 65535, self.SIGNED, -1), ("     0", 0, 0, -1),
                ("-00789", -789, self.SIGNED | self.ZEROS, -1), (" 123.40", 12340, 0, 2),
                ("  -0,05", -5, self.SIGNED | self.COMMA, 2), ("     7.", 7, 0, 0)):
            self.assertEqual(wanted, self.read(value, options=options, separator=separator))

    def test_the_point_can_count_from_the_left(self):
        self.start(*self.options(), "--digits-point-from-left")
        self.assertEqual(" 1.2340", self.read(12340, separator=1))

    def test_long_numbers_and_floats_come_from_ram(self):
        for wanted, form, number, options, separator in (
                ("987654", "i", 987654, self.INT32, -1), ("------", "i", 1000000, self.INT32, 2),
                ("-70000", "i", -70000, self.INT32 | self.SIGNED, -1),
                ("------", "i", -100000, self.INT32 | self.SIGNED, -1),
                ("  -3.14", "f", -3.14159, self.FLOAT | 2, 2),
                ("12345.7", "f", 12345.678, self.FLOAT | 2, 2),
                ("1.23E04", "f", 12345.678, self.FLOAT | 1, 2),
                ("   0.25", "f", 0.25, self.FLOAT | 3, -1),
                ("------", "f", math.nan, self.FLOAT | 3, -1)):
            handle = self.store(*struct.unpack("<2H", struct.pack("<" + form, number)))
            self.assertEqual(wanted, self.read(handle, options=options, separator=separator))

    def test_digits_shrink_to_their_box_if_they_have_one(self):
        self.assertEqual((10, 6, 126, 35),
                         bounds(everything(self.show("LedDigits", width=117, height=30))))
        self.assertEqual((10, 6, 186, 48),
                         bounds(everything(self.show("LedDigits", width=0, height=0))))

    def test_a_bad_count_or_number_is_refused(self):
        self.error(Gadget(self, "LedDigits", digits=33).line(), "1 to 32 digits, not 33")
        self.error(Gadget(self, "LedDigits", options=self.INT32).line(7), "no allocated memory")


if __name__ == "__main__":
    harness.main()
