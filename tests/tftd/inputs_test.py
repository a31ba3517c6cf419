#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The widgets that take touches, driven as a finger would drive them."""
import json
import math
import random
import string

from PIL import Image, ImageChops

from harness import TOP, TftdTest, main

# Every widget under test has its corner here, and the tests give points from that corner.
LEFT, TOP_EDGE = 20, 30
RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
FAR = 2 ** 31 - 1 - TOP_EDGE


def on_circle(centre, radius, degrees):
    return (round(centre[0] + radius * math.sin(math.radians(degrees))),
            round(centre[1] - radius * math.cos(math.radians(degrees))))


def widget(kind, width, height, **keys):
    return {"type": kind, "name": "it", "x": LEFT, "y": TOP_EDGE, "width": width,
            "height": height, "colour": "#ff0000", **keys}


class InputTest(TftdTest):
    def write(self, *widgets, theme="dark"):
        screen = {"version": 1, "theme": theme, "forms": [{"name": "main", "widgets": widgets}]}
        (self.dir / "screen.yaml").write_text(json.dumps(screen, ensure_ascii=False))

    def load(self, *widgets, **keys):
        self.write(*widgets, **keys)
        self.ok("load screen.yaml")
        self.listener = self.events("json")

    def refused(self, bad, *parts):
        self.write(bad)
        self.error("load screen.yaml", *parts)

    def finger(self, phase, x, y):
        self.ok(f"inject {phase} {LEFT + x} {TOP_EDGE + y}")

    def drag(self, *points):
        self.finger("press", *points[0])
        for point in points[1:]:
            self.finger("move", *point)
        self.finger("release", *points[-1])

    def touch(self, x, y):
        self.drag((x, y))

    def value(self, name="it"):
        return float(self.ok(f"get {name}"))

    def heard(self):
        """The widget events since the last call, each as (name, action, value)."""
        self.listener.socket.sendall(b"cd /\n")
        events = [json.loads(line.removeprefix("event "))
                  for line in iter(self.listener.read, "ok")]
        return [(event["name"], event["action"], event.get("value"))
                for event in events if event["type"] == "widget"]

    def pixel(self, x, y):
        return self.screen().getpixel((LEFT + x, TOP_EDGE + y))

    def extent(self, colour):
        """The left, top, right and bottom of the pixels of exactly this colour, or None."""
        screen = self.screen()
        red, green, blue = ImageChops.difference(screen,
                                                 Image.new("RGB", screen.size, colour)).split()
        other = ImageChops.lighter(red, ImageChops.lighter(green, blue))
        box = other.point(lambda level: not level).getbbox()
        return box and (box[0] - LEFT, box[1] - TOP_EDGE, box[2] - LEFT, box[3] - TOP_EDGE)

    def middle(self, colour):
        left, top, right, bottom = self.extent(colour)
        return (left + right) / 2, (top + bottom) / 2

    def picture(self, name, size, colour, box=None):
        image = Image.new("RGBA", size)
        image.paste(colour, box or (0, 0, *size))
        image.save(self.dir / name)
        return name


class Buttons(InputTest):
    def test_button_is_1_while_held_and_clicks_on_release(self):
        self.load(widget("button", 100, 40))
        self.assertEqual((0, 0, 100, 40), self.extent(RED))
        self.finger("press", 50, 20)
        self.assertEqual(1, self.value())
        self.assertIsNone(self.extent(RED))
        self.assertEqual([("it", "change", 1)], self.heard())
        self.finger("release", 99, 39)
        self.assertEqual(0, self.value())
        self.assertEqual(["change", "click"], [event[1] for event in self.heard()])
        self.assertEqual((0, 0, 100, 40), self.extent(RED))

    def test_sliding_off_a_button_cancels_the_click(self):
        self.load(widget("button", 100, 40))
        self.finger("press", 50, 20)
        self.finger("move", 100, 20)
        self.assertEqual((0, 0, 100, 40), self.extent(RED))
        self.finger("release", 100, 20)
        self.assertEqual([("it", "change", 1), ("it", "change", 0)], self.heard())

    def test_disabled_button_is_faded_and_deaf(self):
        self.load(widget("button", 100, 40, enabled=False))
        self.assertTrue(80 < self.pixel(50, 20)[0] < 140)
        self.touch(50, 20)
        self.assertEqual([], self.heard())

    def test_button_shows_its_pictures(self):
        images = {"image": self.picture("off.png", (20, 20), GREEN),
                  "on-image": self.picture("on.png", (20, 20), BLUE)}
        self.load(widget("button", 60, 20, **images))
        self.assertEqual((20, 0, 40, 20), self.extent(GREEN))
        self.finger("press", 5, 5)
        self.assertEqual((20, 0, 40, 20), self.extent(BLUE))
        self.refused(widget("button", 60, 20, **{"on-image": "on.png"}), "needs an 'image'")

    def test_toggle_flips_on_each_completed_tap(self):
        self.load(widget("toggle", 100, 40))
        self.assertIsNone(self.extent(RED))
        self.touch(50, 20)
        self.assertEqual((1, (0, 0, 100, 40)), (self.value(), self.extent(RED)))
        self.drag((50, 20), (50, 60))
        self.assertEqual(1, self.value())
        self.touch(50, 20)
        self.assertEqual(0, self.value())

    def test_one_radio_button_of_a_group_is_on(self):
        self.load(widget("radio", 100, 40, name="a", value=1),
                  widget("radio", 100, 40, name="b", y=TOP_EDGE + 50),
                  widget("radio", 100, 40, name="c", y=TOP_EDGE + 100, group="other", value=1,
                         colour="#00ff00"))
        self.assertEqual(20, self.middle(RED)[1])
        for _ in range(2):
            self.touch(50, 70)
            self.assertEqual([0, 1, 1], [self.value(name) for name in "abc"])
        self.assertEqual(70, self.middle(RED)[1])

    def test_switch_flips_by_tap_and_follows_a_swipe(self):
        self.load(widget("switch", 100, 44))
        self.assertLess(self.middle(WHITE)[0], 45)
        self.touch(10, 10)
        self.assertEqual(1, self.value())
        self.assertGreater(self.middle(WHITE)[0], 55)
        for start, end, value in (30, 70, 1), (70, 30, 0), (70, 30, 0), (30, 70, 1):
            self.drag((start, 22), (end, 22))
            self.assertEqual(value, self.value())

    def test_each_dip_switch_is_one_bit(self):
        self.load(widget("dip", 200, 80, count=4))
        for x, value in (30, 1), (170, 9), (80, 11), (30, 10):
            self.touch(x, 40)
            self.assertEqual(value, self.value())
        self.ok("set it 4")
        self.assertAlmostEqual(122, self.middle(RED)[0], delta=3)
        self.load(widget("dip", 80, 200, count=4))
        self.touch(40, 120)
        self.assertEqual(4, self.value())
        self.refused(widget("dip", 200, 80, count=17), "17")


class Ranges(InputTest):
    def test_slider_thumb_goes_under_the_finger(self):
        self.load(widget("slider", 300, 60, max=1000, reading=False))
        for x in 60, 150, 240:
            self.touch(x, 10)
            self.assertAlmostEqual(x, self.middle(WHITE)[0], delta=1)
        self.touch(150, 30)
        self.assertEqual(500, self.value())

    def test_upright_slider_rises_and_stops_at_its_ends(self):
        self.load(widget("slider", 60, 200, min=10, max=20, reading=False))
        for y, value in (-FAR, 20), (FAR, 10), (100, 15):
            self.drag((30, 50), (30, y))
            self.assertEqual(value, self.value())
        self.assertEqual((30, 100), self.middle(WHITE))

    def test_slider_reports_each_step_once(self):
        self.load(widget("slider", 200, 60, step=25))
        self.drag(*[(x, 40) for x in range(0, 200, 4)])
        self.assertEqual([("it", "change", value) for value in (25, 50, 75, 100)], self.heard())

    def test_slider_without_a_step_gives_what_it_shows(self):
        self.load(widget("slider", 200, 60, max=1))
        self.touch(77, 40)
        self.assertRegex(self.ok("get it"), r"^0\.3\d$")

    def test_slider_with_both_signs_fills_from_zero(self):
        self.load(widget("slider", 300, 60, min=-50, max=50, value=50))
        self.assertAlmostEqual(146, self.extent(RED)[0], delta=2)

    def test_knob_turns_to_the_finger(self):
        self.load(widget("knob", 200, 200, max=6, step=1))
        for value in 3, 1, 5, 2:
            self.touch(*on_circle((100, 108), 70, 45 * value - 135))
            self.assertEqual(value, self.value())
        self.assertLess(self.extent(RED)[2], 80)
        for idle in (103, 108), (100, 190), (199, 0):
            self.touch(*idle)
            self.assertEqual(2, self.value())

    def test_knob_does_not_leap_from_one_end_to_the_other(self):
        self.load(widget("knob", 200, 200))
        for way, value in (1, 100), (-1, 0):
            self.drag(*[on_circle((100, 108), 70, way * angle) for angle in range(90, 280, 20)])
            self.assertEqual(value, self.value())

    def test_rotary_turns_to_the_nearest_position(self):
        self.load(widget("rotary", 200, 200, positions=["A", "B", "C", "D", "E"]))
        for position in 4, 0, 2, 1, 3:
            self.touch(*on_circle((100, 108), 70, 60 * position - 120))
            self.assertEqual(position, self.value())
        self.assertGreater(self.extent(RED)[0], 100)

    def test_rotary_becomes_segments_where_a_dial_does_not_fit(self):
        self.load(widget("rotary", 300, 40))
        self.touch(150, 20)
        self.assertEqual((1, 150), (self.value(), round(self.middle(RED)[0])))
        self.load(widget("rotary", 50, 150))
        self.touch(25, 130)
        self.assertEqual(2, self.value())

    def test_rotary_is_set_by_name_or_index(self):
        self.load(widget("rotary", 200, 200, value="Low"))
        self.assertEqual(1, self.value())
        self.ok("set it HIGH")
        self.assertEqual(2, self.value())
        self.ok("set it 0")
        self.assertEqual(0, self.value())
        self.error("set it Hihg", "Hihg", "'High'")
        self.error("set it 3", "0 to 2")
        self.refused(widget("rotary", 99, 99, positions=["A"]), "2 to 12")
        self.refused(widget("rotary", 99, 99, positions=list("ABCDEFGHIJKLM")), "not 13")

    def test_picker_gives_the_colour_that_was_under_the_finger(self):
        self.load(widget("colour-picker", 240, 200, value="lime"))
        for point in (60, 40), (200, 120), (120, 80):
            shown = self.pixel(*point)
            self.touch(*point)
            for got, wanted in zip(bytes.fromhex(self.ok("get it")[1:]), shown):
                self.assertAlmostEqual(wanted, got, delta=3)

    def test_picker_keeps_its_hue_through_grey(self):
        self.load(widget("colour-picker", 240, 200, value="#ff0000"))
        self.touch(120, 180)
        self.assertEqual([("it", "change", "#00ffff")], self.heard())
        for point, colour in ((-FAR, -FAR), "#ffffff"), ((0, FAR), "#000000"), \
                ((FAR, -FAR), "#00ffff"):
            self.drag((100, 50), point)
            self.assertEqual(colour, self.ok("get it"))

    def test_picker_is_set_to_any_colour(self):
        self.load(widget("colour-picker", 240, 200))
        self.ok("set it #3a7bd5")
        self.assertEqual("#3a7bd5", self.ok("get it"))
        left, _, right, _ = self.extent((0x3a, 0x7b, 0xd5))
        self.assertGreater(right - left, 10)
        self.ok("set it 63488")
        self.assertEqual("#ff0000", self.ok("get it"))
        self.error("set it gren", "gren")
        self.error("set it", "colour")

    def test_picker_stays_put_when_its_touch_is_cancelled(self):
        self.load(widget("colour-picker", 240, 200, value="#ff0000"))
        self.touch(100, 60)
        before = self.screen()
        self.finger("press", 100, 60)
        self.drag((300, 60))
        self.assertIsNone(ImageChops.difference(before, self.screen()).getbbox())

    def test_picker_follows_only_text_that_is_a_colour(self):
        self.load(widget("colour-picker", 240, 200, follow="words"),
                  widget("label", 100, 20, name="words", y=0))
        for text in "blue", "sky":
            self.ok(f"set words {text}")
            self.assertEqual("#0000ff", self.ok("get it"))

    def test_image_knob_turns_its_handle_and_uncovers_its_fill(self):
        self.load(widget("image-knob", 100, 100, start=-90, sweep=180,
                         face=self.picture("face.png", (100, 100), BLUE),
                         fill=self.picture("fill.png", (100, 100), GREEN),
                         handle=self.picture("handle.png", (80, 80), RED, (35, 0, 45, 10)),
                         cover=self.picture("cover.png", (10, 10), WHITE)))
        self.assertEqual(((15, 50), None), (self.middle(RED), self.extent(GREEN)))
        self.touch(50, 5)
        self.assertEqual((50, (50, 15)), (self.value(), self.middle(RED)))
        self.assertEqual((0, 0, 50, 50), self.extent(GREEN))
        self.assertEqual((45, 45, 55, 55), self.extent(WHITE))

    def test_image_slider_moves_its_handle_at_any_scale(self):
        layers = {"face": self.picture("face.png", (120, 20), BLUE),
                  "fill": self.picture("fill.png", (120, 20), GREEN),
                  "handle": self.picture("handle.png", (20, 10), RED)}
        for scale in 1, 2:
            self.load(widget("image-slider", 120 * scale, 20 * scale, **layers))
            self.touch(35 * scale, 10)
            self.assertEqual((25, (35 * scale, 10 * scale)), (self.value(), self.middle(RED)))
            self.assertEqual(35 * scale, self.extent(GREEN)[2])
        self.load(widget("image-slider", 20, 120, face=self.picture("up.png", (20, 120), BLUE),
                         handle=self.picture("handle.png", (10, 20), RED)))
        self.touch(10, 35)
        self.assertEqual((75, (10, 35)), (self.value(), self.middle(RED)))
        self.refused(widget("image-slider", 20, 120, face="up.png"), "handle")


class Keys(InputTest):
    FIELD = {"type": "label", "name": "field", "x": 0, "y": 0, "width": 400, "height": 28}
    SHIFT, BACKSPACE, PAGE, SPACE = (20, 100), (380, 100), (40, 140), (200, 140)

    def typed(self, *points):
        for point in points:
            self.touch(*point)
        return [key for _, action, key in self.heard() if action == "key"]

    def test_keypad_types_into_its_target(self):
        self.load(widget("keypad", 200, 200, target="field"), self.FIELD)
        self.assertEqual(["7", "0", "0", ".", "5", "3", "backspace", "enter"],
                         self.typed((25, 25), (25, 175), (75, 175), (125, 175), (75, 75),
                                    (125, 125), (175, 25), (175, 175)))
        self.assertEqual("700.5", self.ok("get field"))
        self.assertEqual(["clear", "1"], self.typed((175, 75), (0, 125)))
        self.assertEqual("1", self.ok("get field"))

    def test_key_is_the_one_under_the_finger_when_it_lifts(self):
        self.load(widget("keypad", 200, 100, keys=["a b", "c"]))
        before = self.screen()
        self.finger("press", 50, 25)
        self.finger("move", 150, 25)
        left, top, right, bottom = ImageChops.difference(before, self.screen()).getbbox()
        self.assertTrue(left >= LEFT + 100 and bottom <= TOP_EDGE + 50 and right - left > 90)
        self.finger("release", 150, 25)
        self.drag((50, 75), (50, 100))
        self.assertEqual(["b"], self.typed())

    def test_no_touch_falls_between_keys(self):
        self.load(widget("keypad", 101, 200, keys=["é 00 space"]))
        keys = self.typed(*[(x, 199) for x in range(101)])
        self.assertEqual((101, ["é", "00", " "]), (len(keys), list(dict.fromkeys(keys))))

    def test_keypad_states_its_limits(self):
        for keys, cause in ((["a"] * 9, "1 to 8"), (["a " * 21], "1 to 20"), ([" "], "0 keys"),
                            (["a" * 32], "31 bytes")):
            self.refused(widget("keypad", 200, 200, keys=keys), cause)

    def test_shift_lasts_one_letter_unless_locked(self):
        self.load(widget("keyboard", 400, 160, target="field"), self.FIELD)
        q, a = (20, 20), (20, 60)
        self.typed(self.SHIFT, q, a, self.SHIFT, self.SHIFT, q, a, self.SHIFT, q, q,
                   self.BACKSPACE)
        self.assertEqual("QaQAq", self.ok("get field"))

    def test_keyboard_types_all_of_ascii(self):
        self.load(widget("keyboard", 400, 160))
        page = [(20 + 40 * column, 20) for column in range(10)]
        page += [(22 + 44 * column, 60) for column in range(9)]
        page += [(22 + 44 * column, 100) for column in range(1, 8)]
        keys = self.typed(*page, self.SPACE, (100, 140), (300, 140), self.SHIFT, self.SHIFT,
                          *page, self.PAGE, *page, self.SHIFT, *page)
        self.assertEqual(set(), set(string.printable[:95]) - set(keys))
        self.assertEqual(["q"], self.typed(self.PAGE, page[0]))


class EveryClass(InputTest):
    CLASSES = ("button", "toggle", "radio", "switch", "slider", "knob", "rotary", "dip",
               "colour-picker", "keyboard", "keypad", "image-knob", "image-slider")

    def make(self, kind, width, height):
        layers = {layer: str(TOP / f"tools/examples/gallery/{kind}-{layer}.png")
                  for layer in ("face", "fill", "handle") if kind.startswith("image")}
        return widget(kind, width, height, label="Label", **layers)

    def test_any_size_draws_and_takes_any_touch(self):
        chance = random.Random(5)
        for kind in self.CLASSES:
            for size in (1, 1), (3, 40), (13, 9), (440, 14), (24, 280), (60, 60), (440, 280):
                self.write(self.make(kind, *size), theme=chance.choice(("dark", "light")))
                self.ok("load screen.yaml")
                self.drag([chance.randrange(side) for side in size], (FAR, -FAR), (-FAR, FAR),
                          [chance.randrange(side) for side in size])
            self.assertGreater(len(self.screen().getcolors(1 << 20)), 20, kind)

    def test_a_held_widget_looks_different_from_a_released_one(self):
        for kind in self.CLASSES:
            self.load(self.make(kind, 200, 140))
            self.finger("press", 90, 50)
            held = self.screen()
            self.finger("release", 90, 50)
            self.assertIsNotNone(ImageChops.difference(held, self.screen()).getbbox(), kind)


main()
