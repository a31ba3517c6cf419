#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""A loaded screen: values, drawing, touch, forms, timers and batches."""
import random
import re
import subprocess
import time
from pathlib import Path

from PIL import Image, ImageChops

from harness import ENV, PATIENCE_S, TftdTest, main

SCREEN = """version: 1
forms:
  - name: main
    title: Main
    widgets:
      - {type: slider, name: fan, min: -1, max: 1, step: 0.1, unit: V, follow: twin}
      - {type: knob, name: twin, min: -1, max: 1, step: 0.1, follow: fan}
      - {type: label, name: echo, follow: fan}
      - {type: button, name: go, label: Go}
      - {type: toggle, name: lamp}
      - {type: radio, name: low}
      - {type: radio, name: high}
      - {type: led, name: warning, follow: low}
      - {type: label, name: link, text: More, show: entry}
  - name: entry
    widgets:
      - {type: label, name: field, text: é}
      - {type: keypad, name: pad, target: field}
      - {type: button, name: back, show: main}
      - {type: meter, name: far, value: 3}
"""

# Stands in for libiio: one voltage channel, whose millivolts are in the file "raw".
FAKE_IIO = r"""
#include <stdio.h>
#include <string.h>
#define FOUND(name) void *iio_##name(void) { return ""; }
#define ZERO(name) int iio_##name(void) { return 0; }
FOUND(create_local_context) FOUND(context_find_device) FOUND(context_get_device)
FOUND(device_get_id)
FOUND(device_get_name) FOUND(device_find_channel) FOUND(device_get_channel) FOUND(channel_get_id)
ZERO(context_destroy) ZERO(context_get_devices_count) ZERO(device_get_channels_count)
ZERO(channel_get_type)
const char *iio_channel_find_attr(void *channel, const char *name)
{
    return strcmp(name, "raw") && strcmp(name, "scale") ? NULL : name;
}
int iio_channel_attr_read_double(void *channel, const char *name, double *value)
{
    FILE *file = fopen("raw", "r");
    int count = fscanf(file, "%lf", value);

    fclose(file);
    if (strcmp(name, "raw"))
        *value = 1;
    return count == 1 ? 0 : -5;
}
"""


class ScreenTest(TftdTest):
    def load(self, content=SCREEN):
        (self.dir / "screen.yaml").write_text(content, encoding="utf-8")
        self.ok("load screen.yaml")

    def box(self, name):
        return tuple(map(int, self.ok(f"widget {name}").split()[2:6]))

    def point(self, name, across=0.5, down=0.5):
        x, y, width, height = self.box(name)
        return int(x + width * across), int(y + height * down)

    def finger(self, phase, *place):
        self.ok("inject %s %d %d" % (phase, *self.point(*place)))

    def values(self, names):
        return [self.ok(f"get {name}") for name in names.split()]

    def heard(self, listener):
        """The events so far, but for touches; a move to the corner marks their end."""
        self.ok("inject move 0 0")
        lines = iter(listener.read, "event touch move 0 0")
        return [line[6:] for line in lines if not line.startswith("event touch")]

    def assert_drawn_in_full(self):
        shown = self.screen()
        self.ok("redraw")
        self.assertIsNone(ImageChops.difference(shown, self.screen()).getbbox())

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def sleeps(self):
        """Whether tftd stays asleep for many of the 20 ms periods that these tests use."""
        def switches():
            status = Path(f"/proc/{self.tftd.pid}/status").read_text()
            return re.findall(r"ctxt_switches:\s*(\d+)", status)

        before = switches()
        time.sleep(0.2)
        return switches() == before


class Values(ScreenTest):
    def test_values_are_stepped_clamped_and_followed_round_a_loop(self):
        self.load()
        self.assertEqual(['"0.0 V"', "1"], self.values("echo warning"))
        for sent, kept in ("0.34", "0.3"), ("1e300", "1"), ("-7", "-1"), ("0.01", "0"):
            self.ok(f"set twin {sent}")
            self.assertEqual([kept, kept, f'"{float(kept)} V"'], self.values("twin fan echo"))
        self.assert_drawn_in_full()

    def test_wrong_commands_change_nothing(self):
        self.error("set fan 1", "load")
        self.load()
        self.error("set fam 1", "'fam'", "'fan'")
        self.error("set fan high", "fan", "not a number")
        self.error("set fan 1 2", "one value")
        self.error("set lamp 2", "on, off")
        self.error("set low off", "radio")
        self.error("set link " + "é" * 128, "255")
        self.error("show entri", "'entry'")
        self.error("show lamp", "unhide")

    def test_text_is_only_text(self):
        self.load()
        self.ok(r'set link %s%n "a\nok"')
        self.assertEqual([r'"%s%n a\nok"'], self.values("link"))

    def test_an_update_draws_its_own_box_and_only_if_shown(self):
        self.load()
        self.ok("gfx_RectangleFilled 0 0 479 319 RED")
        red = self.screen()
        self.ok("set far 50")
        self.ok("set lamp on")
        x, y, width, height = self.box("lamp")
        self.assertEqual((x, y, x + width, y + height),
                         ImageChops.difference(red, self.screen()).getbbox())

    def test_overlapping_widgets_keep_their_order(self):
        self.load("version: 1\nwidgets:\n" + "".join(
            f"- {{type: toggle, name: t{n}, x: {n * 30 - 20}, y: {n * 10}}}\n" for n in range(6)))
        rng = random.Random(3)
        for _ in range(12):
            self.ok(rng.choice(["set t%d on", "hide t%d", "unhide t%d", "disable t%d"]) %
                    rng.randrange(6))
            self.assert_drawn_in_full()

    def test_an_update_from_a_kept_still_layer_equals_a_full_redraw(self):
        sizes = [(150, 150), (70, 70), (200, 50), (200, 70), (50, 150)]
        rng = random.Random(4)
        for kind in "meter", "slider":
            for width, height in sizes:
                self.load(f"version: 1\nwidgets: [{{type: {kind}, name: w, label: Speed, x: 9, "
                          f"y: 7, width: {width}, height: {height}}}]")
                for theme in "light", "dark":
                    self.ok(f"theme {theme}")
                    for value in rng.sample(range(101), 3):
                        self.ok(f"set w {value}")
                    self.assert_drawn_in_full()

    def test_the_accent_outlasts_a_change_of_theme(self):
        self.load('accent: "#804020"\n' + SCREEN)
        dark = self.screen()
        self.ok("theme LIGHT")
        self.assertEqual("light", self.ok("theme"))
        for picture, bright in (dark, False), (self.screen(), True):
            self.assertEqual(bright, picture.getpixel((1, 318))[0] > 128)
            self.assertEqual((128, 64, 32), picture.getpixel(self.point("go", 0.1)))


class Touch(ScreenTest):
    def setUp(self):
        super().setUp()
        self.load()
        self.listener = self.events()

    def test_a_drag_stays_with_the_widget_where_it_began(self):
        self.finger("press", "fan", 0.3, 0.7)
        self.ok("inject move 479 319")
        self.assertEqual(["1", "1"], self.values("fan twin"))
        self.finger("release", "lamp")
        self.assertEqual({"fan"}, {line.split()[1] for line in self.heard(self.listener)})
        self.assert_drawn_in_full()

    def test_only_touch_makes_widget_events(self):
        json = self.events("json")
        self.ok("set lamp on")
        self.tap(*self.point("go"))
        self.assertEqual(["widget go change 1", "widget go change 0", "widget go click 0"],
                         self.heard(self.listener))
        json.read()
        self.assertEqual('event {"type":"widget","name":"go","action":"change","value":1}',
                         json.read())

    def test_one_radio_button_is_on(self):
        self.tap(*self.point("high"))
        self.assertEqual(["0", "1", "0"], self.values("low high warning"))
        self.assertEqual(["widget low change 0", "widget high change 1", "widget high click 1"],
                         self.heard(self.listener))
        self.ok("set low on")
        self.assertEqual(["1", "0", "1"], self.values("low high warning"))
        self.assert_drawn_in_full()

    def test_clicks_move_between_forms(self):
        first = self.screen().tobytes()
        self.tap(*self.point("link"))
        self.assertEqual(["entry", "main entry", "field pad back far"],
                         [self.ok("form"), self.ok("forms"), self.ok("widgets entry")])
        self.assertEqual(["widget link click More", "form entry"], self.heard(self.listener))
        self.tap(*self.point("back"))
        self.assertTrue(first == self.screen().tobytes())

    def test_keys_edit_their_target(self):
        self.ok("show entry")
        text, keys = "é", set()
        for down in range(1, 8, 2):
            for across in range(1, 8, 2):
                self.ok("set field é")
                self.heard(self.listener)
                self.tap(*self.point("pad", across / 8, down / 8))
                key = self.heard(self.listener)[0].removeprefix("widget pad key ")
                keys.add(key)
                expected = {"backspace": "", "clear": "", "enter": text}.get(key, text + key)
                self.assertEqual(expected, self.ok("get field").strip('"'), key)
        self.assertLessEqual({"1", "backspace", "enter"}, keys)

    def test_hidden_and_disabled_widgets_ignore_touch(self):
        for off, on in ("hide", "unhide"), ("disable", "enable"):
            self.ok(f"{off} lamp")
            self.tap(*self.point("lamp"))
            self.assertEqual([], self.heard(self.listener))
            self.ok(f"{on} lamp")
        self.tap(*self.point("lamp"))
        self.assertEqual(["1"], self.values("lamp"))

    def test_a_held_button_that_goes_away_springs_back_without_a_click(self):
        for leave in "disable go", "hide go", "show entry", "gfx_ScreenMode PORTRAIT":
            self.load()
            self.finger("press", "go")
            self.ok(leave)
            self.assertEqual(["0"], self.values("go"), leave)
            self.finger("release", "go")
            self.assertNotIn("click", "".join(self.heard(self.listener)))

    def test_a_load_under_the_finger_is_safe(self):
        self.finger("press", "lamp")
        self.load()
        self.finger("release", "lamp")
        self.assertEqual(["0"], self.values("lamp"))


class Batches(ScreenTest):
    def batch(self, *lines):
        for line in "begin", *lines:
            self.ok(line)
        return self.client.ask("end")

    def state(self):
        names = self.ok("widgets")
        return (self.values(names.replace("pad", "")), self.ok("form"), self.ok("theme"),
                [self.ok(f"widget {name}") for name in names.split()], self.screen().tobytes())

    def test_a_failed_batch_is_undone(self):
        self.load()
        self.ok("set fan 0.5")
        before, listener = self.state(), self.events()
        changes = ["set twin -1", "set high on", "set link Less", "hide go", "disable lamp",
                   "inject press %d %d" % self.point("fan"), "theme light", "show entry",
                   "gfx_ScreenMode PORTRAIT"]
        for lines in changes, [*changes, "load screen.yaml"] * 2, ["set fan 1", "unload"]:
            self.assertRegex(self.batch(*lines, "get nothing"), f"^error .*line {len(lines) + 1}")
            self.assertEqual([], self.heard(listener))
            self.assertTrue(before == self.state())
            self.assert_drawn_in_full()

    def test_a_batch_may_replace_the_screen(self):
        self.load()
        self.assertEqual("ok 0 1", self.batch("set fan 1", "load screen.yaml", "get fan",
                                              "set twin 1", "get fan"))


class Timers(ScreenTest):
    def test_a_clip_runs_only_while_it_is_shown(self):
        frames = [Image.new("RGB", (4, 4), (n * 50, 0, 0)) for n in range(5)]
        frames[0].save(self.dir / "a.gif", save_all=True, append_images=frames[1:], duration=20)
        self.load(SCREEN + "      - {type: clip, name: clip, file: a.gif}\n")
        self.wait_for(self.sleeps)
        self.assertEqual(["0"], self.values("clip"))
        for start, stop in ("show entry", "hide clip"), ("unhide clip", "unload"):
            self.ok(start)
            first = self.values("clip")
            self.wait_for(lambda: self.values("clip") != first)
            self.ok(stop)
            self.wait_for(self.sleeps)

    def feed(self, millivolts):
        (self.dir / "next").write_text(str(millivolts))
        (self.dir / "next").rename(self.dir / "raw")

    def test_an_analogue_input_is_polled_only_while_it_can_be_seen(self):
        subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-o", self.dir / "libiio.so.0", "-"],
                       input=FAKE_IIO, text=True, check=True)
        self.feed(1500)
        ENV["LD_LIBRARY_PATH"] = str(self.dir)
        self.addCleanup(ENV.pop, "LD_LIBRARY_PATH")
        self.start(*self.options(), "--analogue", "pot=adc:voltage0")
        self.load("""version: 1
forms:
  - {name: a, widgets: [{type: meter, name: copy, follow: level}]}
  - name: b
    widgets: [{type: bar, name: level, analogue: pot, scale: 10, offset: 2, period: 20}]
""")
        self.assertEqual(["17"], self.values("copy"))
        before = self.screen().tobytes()
        self.feed(3000)
        self.wait_for(lambda: self.screen().tobytes() != before)
        self.assertEqual(["32"], self.values("copy"))

        self.ok("hide copy")
        self.wait_for(self.sleeps)
        self.feed(500)
        self.assertEqual(["7", "7"], self.values("copy level"))


main()
