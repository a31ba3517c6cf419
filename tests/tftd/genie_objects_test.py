#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""ViSi-Genie's objects: what their values do to widgets, and the events of touches."""
import array
import shutil
import struct
import time
import wave

from genie_host import (BUTTON_4D, COLOUR_PICKER, COOL_GAUGE, DIGITS_HIGH, DIGITS_LOW, DIP, FORM,
                        GAUGE, I_GAUGE, IMAGE, KEYBOARD, KNOB, LED_DIGITS, PIN_INPUT, PIN_OUTPUT,
                        ROCKER, ROTARY, SCOPE, SLIDER, SOUND, SPECTRUM, STATIC_TEXT, THERMOMETER,
                        TIMER, TRACKBAR, USER_IMAGES, VIDEO, WINBUTTON, GenieTest, counted, event,
                        frame, write)
from harness import PATIENCE_S, TOP, main
from media_files import wav

# The types that hold one number, by the widget that looks most like them.
NUMBER_TYPES = {
    "dip": [0], "knob": [1, 37, 55, 56, 57], "switch": [2, 58, 59], "rotary": [3],
    "slider": [4, 5, 36, *range(60, 68)], "toggle": [6, 30, 31, 33, 51, 52, 53, 54],
    "meter": [7, 8, 16, 39, 48], "digits": [9, 15, 47, 50], "bar": [11, 35, 40, 42, 43, 49],
    "led": [14, 19, 45, 46], "thermometer": [18, 44], "tank": [26],
}


class ValuesTest(GenieTest):
    def shows(self, name, kind, index, pairs):
        for value, shown in pairs:
            self.write(kind, index, value)
            self.assertEqual((shown, value & 0xffff),
                             (self.ok(f"get {name}"), self.read(kind, index)))

    def test_without_keys_each_type_counts_its_widgets_in_file_order(self):
        self.load(*(f"type: {name}, name: {name}{n}" for n in range(2) for name in NUMBER_TYPES))
        for name, kinds in NUMBER_TYPES.items():
            for kind in kinds:
                self.write(kind, 1, 1)
                self.assertEqual(("0", "1"), (self.ok(f"get {name}0"), self.ok(f"get {name}1")))
                self.assertEqual((0, 1), (self.read(kind, 0), self.read(kind, 1)))
                self.ok(f"set {name}1 0")
        self.assertEqual([], self.host.unasked())

    def test_any_number_type_can_be_given_to_a_widget_by_number(self):
        kinds = sorted({VIDEO, TIMER, USER_IMAGES, PIN_OUTPUT, PIN_INPUT, 34}.union(
            *NUMBER_TYPES.values()))
        self.load(*(f"type: readout, name: w{kind}, genie: {kind} 7" for kind in kinds))
        for kind in kinds:
            self.shows(f"w{kind}", kind, 7, [(kind + 1, str(kind + 1))])

    def test_nameless_widgets_on_other_forms_are_written_and_followed(self):
        self.load_text("forms: [{widgets: [{type: readout, name: copy, follow: tank}]},\n"
                       "        {name: b, widgets: [{type: bar}, {type: tank, name: tank}]}]")
        self.write(GAUGE, 0, 30)
        self.write(26, 0, 40)
        self.assertEqual((30, "40"), (self.read(GAUGE, 0), self.ok("get copy")))

    def test_levels_count_from_a_given_min_and_stay_in_range(self):
        widgets = ("type: thermometer, name: t, min: -10, max: 40", "type: thermometer, name: u",
                   "type: bar, name: b, min: -50, max: 50",
                   "type: meter, name: m, max: 60000",
                   "type: knob, name: k, min: 1, max: 2, genie: {scale: 0.01, offset: 0}")
        self.load(*widgets)
        self.shows("t", THERMOMETER, 0, [(0, "-10"), (35, "25")])
        self.shows("u", THERMOMETER, 1, [(25, "25"), (-5, "-5")])
        self.shows("b", I_GAUGE, 0, [(-20, "-20")])
        self.shows("m", COOL_GAUGE, 0, [(50000, "50000")])
        self.shows("k", KNOB, 0, [(150, "1.5")])
        for value, kept in (999, 50), (-3, 0):
            self.write(THERMOMETER, 0, value)
            self.assertEqual(kept, self.read(THERMOMETER, 0))
        self.load(*widgets, top="genie: {absolute: true}")
        self.shows("t", THERMOMETER, 0, [(35, "35"), (-7, "-7")])

    def test_led_digits_place_the_decimal_point(self):
        self.load("type: digits, name: a, digits: 5, decimals: 2",
                  "type: digits, name: b, genie: {format: int16}")
        self.shows("a", LED_DIGITS, 0, [(1234, "12.34"), (65535, "655.35"), (29, "0.29")])
        self.shows("b", LED_DIGITS, 1, [(-12, "-12")])

    def write_wide(self, index, form, number):
        halves = struct.unpack(">HH", struct.pack(">" + form, number))
        self.write(DIGITS_HIGH, index, halves[0])
        self.write(DIGITS_LOW, index, halves[1])
        self.assertEqual(halves, (self.read(DIGITS_HIGH, index), self.read(DIGITS_LOW, index)))

    def test_internal_digits_take_16_bits_32_bits_and_floats(self):
        self.load("type: digits, name: a, digits: 12",
                  "type: digits, name: b, decimals: 1, genie: {format: int32}",
                  "type: digits, name: c, genie: {format: float}")
        for form, number in ("i", 123456), ("f", -2.75), ("i", -70000), ("f", 65536.5), ("i", 0):
            self.write_wide(0, form, number)
            self.assertEqual(number, float(self.ok("get a")))
        self.write_wide(0, "i", 123456)
        self.shows("a", DIGITS_LOW, 0, [(-5, "-5")])
        self.write_wide(1, "i", 2000000001)
        self.assertEqual("200000000.1", self.ok("get b"))
        self.write_wide(2, "f", 1.5)
        self.write(DIGITS_HIGH, 2, 0x7fc0)
        self.refused(write(DIGITS_LOW, 2, 0), "not a number")
        self.assertEqual("1.5", self.ok("get c"))

    def test_a_pair_of_halves_shows_no_number_between(self):
        self.load("type: digits, name: a, digits: 8",
                  "type: spectrum, name: seen, max: 1000000, columns: 2, follow: a")
        self.host.write(write(DIGITS_HIGH, 0, 1) + write(DIGITS_LOW, 0, 2))
        self.host.unasked()
        self.assertEqual("0 65538", self.ok("get seen"))

    def test_a_high_half_alone_is_shown_as_the_pi_library_sends_it(self):
        self.load("type: digits, name: a, decimals: 1")
        before = self.screen().tobytes()
        self.write(DIGITS_HIGH, 0, 0x41bc)
        deadline = time.monotonic() + PATIENCE_S
        while self.screen().tobytes() == before:
            self.assertLess(time.monotonic(), deadline)
        self.assertEqual("23.5", self.ok("get a"))

    def test_a_spectrum_takes_a_column_and_its_height(self):
        self.load("type: spectrum, name: a, columns: 3", "type: spectrum, name: b, value: [1, 2]")
        self.shows("a", SPECTRUM, 0, [(0x0214, "0 0 20"), (0x0007, "7 0 20")])
        self.refused(write(SPECTRUM, 0, 0x0301), "has 3 columns")
        self.shows("b", SPECTRUM, 1, [(0x0309, "1 2 0 9")])
        self.refused(write(SPECTRUM, 1, 0xff01), "1 to 128 columns")

    def test_scope_samples_go_to_the_traces_in_turn(self):
        self.load("type: scope, name: a, traces: 2, min: -100")
        self.shows("a", SCOPE, 0, [(10, ""), (-20, "10 -20"), (30, "10 -20"), (40, "30 40")])

    def test_a_colour_picker_is_rgb565(self):
        self.load("type: colour-picker, name: a")
        self.shows("a", COLOUR_PICKER, 0, [(0xf800, "#ff0000"), (0x07ff, "#00ffff")])

    def test_clips_are_videos_and_user_images_and_a_timer_runs_them(self):
        shutil.copy(TOP / "tools/examples/gallery/clip-fan.gif", self.dir / "a.gif")
        self.load("type: clip, name: a, file: a.gif")
        self.shows("a", VIDEO, 0, [(2, "2")])
        self.shows("a", USER_IMAGES, 0, [(1, "1")])
        self.assertEqual(0, self.read(TIMER, 0))
        self.write(TIMER, 0, 1)
        self.assertEqual(1, self.read(TIMER, 0))
        deadline = time.monotonic() + PATIENCE_S
        while self.read(VIDEO, 0) == 1:
            self.assertLess(time.monotonic(), deadline)
        self.write(TIMER, 0, 0)
        self.assertEqual(0, self.read(TIMER, 0))

    def test_objects_without_a_value_are_drawn_again(self):
        shutil.copy(TOP / "tools/examples/gallery/image-hills.png", self.dir / "a.png")
        self.load("type: image, name: i, file: a.png", "type: label, name: l, text: Still",
                  "type: keypad, name: k")
        before = self.screen().tobytes()
        for name, kind in ("i", IMAGE), ("l", STATIC_TEXT), ("k", KEYBOARD):
            self.ok("gfx_CircleFilled %d %d 3 red" % self.spot(name))
            self.write(kind, 0, 0)
            self.assertEqual(0, self.read(kind, 0))
            self.assertTrue(before == self.screen().tobytes(), name)

    def test_the_sound_object_plays_the_listed_tracks(self):
        for name, level in ("a", 1270), ("b", 12700):
            (self.dir / f"{name}.wav").write_bytes(wav([level] * 800))
        top = "genie: {sounds: [a.wav, b.wav]}"
        self.load("type: bar", top=top)
        self.refused(write(SOUND, 0, 0), "--audio")

        self.start(*self.options(), "--audio", "file:FILE=heard,FORMAT=wav")
        self.load("type: bar", top=top)
        events = self.events()
        self.write(SOUND, 1, 50)
        self.write(SOUND, 0, 1)
        self.assertEqual("event sounded", events.read())
        with wave.open(str(self.dir / "heard")) as file:
            self.assertEqual([5000] * 800, list(array.array("h", file.readframes(9999))))
        self.assertEqual((0, 50), (self.read(SOUND, 0), self.read(SOUND, 1)))

        for ending in 3, 4:
            self.host.write(write(SOUND, 0, 0) + write(SOUND, 2, 0))
            self.host.unasked()
            self.assertNotEqual(0, self.read(SOUND, 0))
            self.write(SOUND, ending, 0)
            if ending == 3:
                self.assertEqual("event sounded", events.read())
            self.assertEqual(0, self.read(SOUND, 0))
        self.refused(write(SOUND, 0, 2), "no track 2")
        self.refused(write(SOUND, 5, 0), "0 to 4")

    def test_pins_that_tftd_was_not_given_are_refused(self):
        self.load("type: bar", top="genie: {outputs: [3], inputs: [4]}")
        self.refused(write(PIN_OUTPUT, 0, 1), "pin 3 is not listed")
        self.refused(frame(0x00, PIN_INPUT, 0), "pin 4 is not listed")
        self.refused(write(PIN_INPUT, 0, 1), "cannot be written")
        self.refused(write(PIN_OUTPUT, 1, 1), "no such object")


class EventsTest(GenieTest):
    def tapped(self, name, *where):
        self.tap(*self.spot(name, *where))
        return self.host.unasked()

    def drag(self, name):
        for phase, across in ("press", 0.5), ("move", 0.99), ("move", 0.01), ("release", 0.01):
            self.ok(f"inject {phase} %d %d" % self.spot(name, across))
        return self.host.unasked()

    def test_each_kind_of_input_reports_once_for_a_tap(self):
        self.load("type: button, name: b", "type: toggle, name: t", "type: radio, name: r0",
                  "type: radio, name: r1", "type: switch, name: s", "type: dip, name: d, count: 1",
                  "type: rotary, name: o", "type: knob, name: k", "type: colour-picker, name: c")
        self.assertEqual([event(WINBUTTON, 0, 0)], self.tapped("b"))
        self.assertEqual([event(WINBUTTON, 1, 1), event(WINBUTTON, 1, 0)],
                         self.tapped("t") + self.tapped("t"))
        self.assertEqual([event(WINBUTTON, 3, 1)], self.tapped("r1"))
        self.assertEqual([event(ROCKER, 0, 1)], self.tapped("s"))
        self.assertEqual([event(DIP, 0, 1)], self.tapped("d"))
        for name, kind in ("o", ROTARY), ("k", KNOB), ("c", COLOUR_PICKER):
            before = self.read(kind, 0)
            events = self.tapped(name, 0.7, 0.4)
            self.assertNotEqual(before, self.read(kind, 0))
            self.assertEqual([event(kind, 0, self.read(kind, 0))], events)

    def test_a_drag_reports_as_the_file_asks(self):
        slider = "type: slider, min: 10, max: 20, reading: false, "
        self.load(slider + "name: a", slider + "name: b, genie: {type: trackbar, report: release}",
                  slider + "name: c, genie: {report: never}", top="columns: 1")
        self.assertEqual([event(SLIDER, 0, value) for value in (5, 10, 0)], self.drag("a"))
        self.assertEqual([event(TRACKBAR, 1, 0)], self.drag("b"))
        self.assertEqual([], self.drag("c"))

    def test_a_button_can_report_its_press_and_release_and_needs_no_name(self):
        self.load("type: button, x: 0, y: 0, genie: {type: 4Dbutton, index: 9, report: change}")
        self.ok("inject press 9 9")
        self.assertEqual([event(BUTTON_4D, 9, 1)], self.host.unasked())
        self.ok("inject release 9 9")
        self.assertEqual([event(BUTTON_4D, 9, 0)], self.host.unasked())

    def test_keys_report_their_codes(self):
        keys = "7 é space backspace enter clear F1 F2"
        self.load(f"type: keypad, name: a, keys: [{keys}], target: t",
                  f"type: keypad, name: b, keys: [{keys}], genie: {{codes: {{7: 1, F1: 300, "
                  "space: 2, enter: 10}}", "type: label, name: t", top="columns: 1")
        for index, codes in enumerate(([0x37, 0xe9, 0x20, 8, 13, 127],
                                       [1, 0xe9, 2, 8, 10, 127, 300])):
            self.assertEqual([event(KEYBOARD, index, code) for code in codes],
                             [data for key in range(8)
                              for data in self.tapped("ab"[index], (key + 0.5) / 8)])
            self.assertEqual(codes[-1], self.read(KEYBOARD, index))
        self.assertIn("'F2' has no code", self.log())

    FORMS = ("forms: [{widgets: [{type: button, name: go, show: b}]},\n"
             "        {name: b, widgets: [{type: slider, name: s}]}]")

    def test_forms_report_unless_the_host_showed_them(self):
        self.load_text(self.FORMS)
        self.assertEqual([event(WINBUTTON, 0, 0), event(FORM, 1, 0)], self.tapped("go"))
        self.write(FORM, 0, 0)
        self.write(SLIDER, 0, 5)
        self.ok("set s 6")
        self.assertEqual([], self.host.unasked())
        self.ok("show b")
        self.assertEqual([event(FORM, 1, 0)], self.host.unasked())
        self.load_text("genie: {form-events: off}\n" + self.FORMS)
        self.assertEqual([event(WINBUTTON, 0, 0)], self.tapped("go"))

    def test_only_a_batch_that_succeeds_reaches_the_host(self):
        self.load_text(self.FORMS)
        for last, frames in (("set nothing 1", []),
                             ("form", [event(FORM, 1, 0), counted(0x0a, 0, b"\x01")])):
            for line in "begin", "show b", "magic 0 bytes 01", last:
                self.ok(line)
            self.client.ask("end")
            self.assertEqual(frames, self.host.unasked())


main()
