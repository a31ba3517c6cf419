#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Screen files: what reads like a clean one, what is refused, and the grid."""
import itertools
import random
import re
import subprocess

from PIL import Image

from harness import BIN, ENV, TftdTest, main

GOOD = """version: 1
theme: light
title: Café
widgets:
  - {type: slider, name: fan, label: Fan, unit: °C, min: 10, max: 30, value: 21}
  - {type: button, name: go, label: Go, colour: "#ff0000", style: soft}
"""


def widgets(*lines, top=""):
    return f"version: 1\n{top}widgets:\n" + "".join(f"  - {{{line}}}\n" for line in lines)


class ScreenTest(TftdTest):
    def write(self, content, name="screen.yaml"):
        (self.dir / name).write_bytes(content if isinstance(content, bytes) else content.encode())

    def load(self, content):
        self.write(content)
        self.ok("load screen.yaml")

    def box(self, name):
        return tuple(map(int, self.ok(f"widget {name}").split()[2:6]))

    def tftd_offline(self, *options):
        return subprocess.run([BIN / "tftd", *options], capture_output=True, text=True,
                              cwd=self.dir, env=ENV, timeout=60)


class Reading(ScreenTest):
    def test_other_encodings_and_spellings_draw_the_same(self):
        self.load(GOOD)
        clean = self.screen().tobytes()
        shouted = re.sub(r"\b(\w+:|slider|button|light|soft|fan)", lambda m: m[0].upper(), GOOD)
        for content in (GOOD.encode("utf-8-sig"), GOOD.encode("utf-16"), shouted,
                        GOOD.replace("\n", "\r\n"), GOOD.replace("colour", "color")):
            self.ok("unload")
            self.assertEqual(((0, 0),) * 3, self.screen().getextrema())
            self.load(content)
            self.assertTrue(clean == self.screen().tobytes(), content)
            self.assertEqual("21", self.ok("get Fan"))

    def test_merged_keys_yield_to_written_ones(self):
        self.load(widgets("<<: *s, name: a", "name: b, value: 7, <<: *s",
                          top="templates: [&s {type: slider, value: 5}]\n"))
        self.assertEqual(["5", "7"], [self.ok("get a"), self.ok("get b")])

    def test_images_are_found_beside_the_screen_file(self):
        (self.dir / "sub").mkdir()
        Image.new("RGB", (8, 8), (0, 255, 0)).save(self.dir / "sub/face.png")
        self.write(widgets("type: button, image: face.png, x: 0, y: 0, width: 40, height: 40"),
                   "sub/screen.yaml")
        self.ok("load sub/screen.yaml")
        self.assertEqual((0, 255, 0), self.screen().getpixel((20, 20)))

    def test_check_needs_no_display(self):
        self.write(GOOD)
        done = self.tftd_offline("--check", "screen.yaml")
        self.assertEqual((0, "ok: 1 form, 2 widgets\n"), (done.returncode, done.stdout))
        self.write(GOOD.replace("slider", "slidr"))
        done = self.tftd_offline("--check", "screen.yaml")
        self.assertEqual(1, done.returncode)
        self.assertRegex(done.stderr, r"^tftd: screen.yaml: line 5: .*'slider'\n$")

    def test_a_screen_can_be_given_at_start(self):
        self.write(GOOD)
        self.start(*self.options(), "--screen", "screen.yaml")
        self.assertEqual("fan go", self.ok("widgets"))

    def test_the_reference_describes_each_class_and_no_key_is_shadowed(self):
        common, *classes = self.tftd_offline("--list-widgets").stdout.split("\n## ")
        shared = set(re.findall(r"^\| `(\S+)`", common, re.M))
        self.assertLessEqual({"follow", "span", "scale"}, shared)
        self.assertTrue(any("| `style` | `filled`, `soft`" in text for text in classes))
        for text in classes:
            name = text.split()[0]
            self.assertIn(f"{name}\n\n![{name}](images/widgets/{name}.png)\n", text)
            self.assertFalse(shared & set(re.findall(r"^\| `(\S+)`", text, re.M)), name)


class Refusing(ScreenTest):
    def refused(self, *cases):
        self.load(GOOD)
        self.ok("set fan 25")
        before = self.screen().tobytes()
        for content, *parts in cases:
            self.write(content, "bad.yaml")
            reply = self.client.ask("load bad.yaml")
            self.assertRegex(reply, "^error .*bad.yaml: ", parts)
            for part in parts:
                self.assertIn(part, reply)
        self.assertTrue(before == self.screen().tobytes(), "the screen changed")
        self.assertEqual("25", self.ok("get fan"))

    def test_wrong_names_get_the_line_and_the_nearest(self):
        self.refused(
            (widgets("type: button", "type: buton"), "line 4:", "'buton'", "'button'"),
            (widgets("type: button, lable: x"), "line 3:", "'lable'", "'label'"),
            (widgets("type: button, style: sof"), "line 3:", "style", "'soft'"),
            (widgets("type: button, colour: reed"), "line 3:", "'RED'"),
            (widgets("type: button, show: man"), "line 3:", "form", "'main'"),
            (widgets("type: knob, name: a1", "type: knob, follow: a2"), "line 4:", "'a1'"),
            (widgets("type: keypad, target: nothing"), "line 3:", "'nothing'"),
            (widgets("type: knob, analogue: pot"), "line 3:", "pot"),
            (widgets("type: button, image: none.png"), "line 3:", "none.png"),
            (widgets("type: knob", top="them: dark\n"), "line 2:", "'theme'"),
            ("version: 1\nwidgets: *lost\n", "line 2:", "'lost'"))

    def test_contradictions(self):
        self.refused(
            ("", "line 1:", "empty"),
            ("widgets: []\n", "line 1:", "version: 1"),
            ("version: 2\nnovelty: 1\n", "line 1:", "newer"),
            ("version: 1\n", "'widgets' or 'forms'"),
            ("version: 1\ntitle: x\nforms: [{name: a}]\n", "line 2:", "within a form"),
            ("version: 1\nforms:\n- name: a\n- name: A\n", "line 4:", "duplicate", "line 3"),
            (GOOD + "---\n" + GOOD, "line 7:", "second document"),
            (widgets("type: knob, color: red, Colour: red"), "line 3:", "duplicate key"),
            (widgets("type: knob, name: a", "type: knob, name: A"), "line 4:", "line 3"),
            (widgets('type: knob, name: "a\\nevent"'), "line 3:", "only letters"),
            (widgets("type: knob, min: 5, max: 5"), "line 3:", "min 5", "max 5"),
            (widgets("type: knob, value: 101"), "line 3:", "value 101"),
            (widgets("type: knob, max: nan"), "line 3:", "not a number"),
            (widgets("type: knob, x: 1"), "line 3:", "both x and y"),
            (widgets("type: knob, x: 2147483647, y: 0"), "line 3:", "4096"),
            (widgets("type: knob, span: 3", top="columns: 2\n"), "line 4:", "span 3"),
            (widgets("type: knob, name: a, follow: a"), "line 3:", "itself"),
            (widgets("type: knob, period: 50"), "line 3:", "'analogue'"),
            (widgets("type: radio, value: on", "type: radio, value: on"), "line 4:", "line 3"))

    def test_yaml_traps_are_explained(self):
        self.refused(
            (widgets("type: knob", top="accent: #ff8800\n"), "line 2:", "YAML comment"),
            (widgets("type: knob, colour: #ff8800", "type: knob"), "line 3:", '"#ff8800"'),
            (widgets("type: knob, label: Left, right"), "line 3:", "comma"),
            (widgets("type: knob, value: 1,5"), "line 3:", "comma"),
            (widgets("type: knob, max:50"), "line 3:", "space after"),
            ("version: 1\nwidgets:\n\t- type: knob\n", "line 3:", "tab"),
            (GOOD.replace("theme: ", "theme:\u00a0"), "line 2:", "no-break space"),
            (f"```yaml\n{GOOD}```\n", "line 1:", "Markdown"),
            (GOOD.encode("cp1252"), "line 3:", "UTF-8"))

    def test_limits(self):
        bomb = "version: 1\ntemplates:\n- &a0 [x]\n" + "".join(
            f"- &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
        self.refused(
            ("#" * (1 << 20) + "\n", "1048576"),
            ("version: 1\nwidgets: " + "[" * 100000, "line 2:", "16 levels"),
            (bomb, "200000", "aliases"),
            (f"a: &a {'x' * 4096}\nb: [{'*a,' * 1100}]", "line 2:", "4194304"),
            (widgets(f"type: knob, label: {'x' * 4097}"), "line 3:", "4096"),
            ("".join(f"k{n}: 1\n" for n in range(65)), "line 65:", "64"),
            (widgets(*["type: button"] * 4097), "line 4099:", "4096"),
            ("version: 1\nforms:\n" + "".join(f"- name: f{n}\n" for n in range(257)),
             "line 259:", "256"))

    def test_damaged_files_are_loaded_or_refused_with_a_line(self):
        rng = random.Random(5)
        for _ in range(300):
            text = list(GOOD)
            for _ in range(rng.randint(1, 3)):
                text[rng.randrange(len(text))] = rng.choice([*"{}[]:,-#&*!?'\"\n\t 9", "", "<<"])
            self.write("".join(text))
            self.assertRegex(self.client.ask("load screen.yaml"), r"^ok$|^error .*line \d+: ")


class Grid(ScreenTest):
    def assert_tiled(self, names, width, height, top=0):
        boxes = [self.box(name) for name in names]
        for x, y, w, h in boxes:
            self.assertTrue(0 <= x < x + w <= width and top <= y < y + h <= height, boxes)
        for a, b in itertools.combinations(boxes, 2):
            self.assertTrue(a[0] + a[2] <= b[0] or b[0] + b[2] <= a[0] or
                            a[1] + a[3] <= b[1] or b[1] + b[3] <= a[1], (a, b))
        return boxes

    def test_cells_fill_the_form_and_flow_round_tall_ones(self):
        self.load(widgets("type: knob, name: a, rows: 2", "type: knob, name: b, span: 2",
                          "type: knob, name: c", "type: knob, name: d",
                          "type: button, name: e, x: 5, y: 6", top="columns: 3\n"))
        self.assertEqual([(8, 8, 149, 304), (165, 8, 307, 148), (165, 164, 149, 148),
                          (322, 164, 150, 148), (5, 6)],
                         [*map(self.box, "abcd"), self.box("e")[:2]])

    def test_a_given_height_fixes_its_row(self):
        self.load(widgets("type: knob, name: a", "type: button, name: b, width: 100, height: 30",
                          top="columns: 1\n"))
        self.assertEqual([(8, 8, 464, 266), (190, 282, 100, 30)], [*map(self.box, "ab")])

    def test_a_chosen_grid_has_short_rows_and_follows_a_turn(self):
        self.load(widgets(*(f"type: knob, name: {name}" for name in "abc"),
                          *(f"type: button, name: {name}" for name in "de"), top="title: T\n"))
        wide = self.assert_tiled("abcde", 480, 320, top=36)
        self.assertEqual(1, len({box[1] for box in wide[:3]}))
        self.assertLess(2 * wide[3][3], wide[0][3])
        self.assertEqual((472, 312), (wide[4][0] + wide[4][2], wide[4][1] + wide[4][3]))

        self.ok("gfx_ScreenMode PORTRAIT")
        tall = self.assert_tiled("abcde", 320, 480, top=36)
        self.assertEqual(472, tall[4][1] + tall[4][3])
        turned = self.screen().tobytes()
        self.ok("redraw")
        self.assertTrue(turned == self.screen().tobytes())

    def test_random_grids_never_overlap(self):
        rng = random.Random(7)
        for width, height in (480, 320), (128, 160), (1024, 600):
            self.start("--headless", f"{width}x{height}")
            for _ in range(15):
                names = [f"w{n}" for n in range(rng.randint(1, 14))]
                self.load(widgets(*(
                    f"type: {rng.choice(['knob', 'button', 'slider', 'keypad'])}, name: {name}" +
                    rng.choice(["", "", "", ", span: 2", ", rows: 2", ", height: 50"])
                    for name in names), top=rng.choice(["", "columns: 3\n"])))
                self.assert_tiled(names, width, height)

    def test_the_most_widgets_all_get_room(self):
        self.load(widgets(*(f"type: button, name: w{n}" for n in range(4096))))
        self.assert_tiled(["w0", "w1", "w2048", "w4094", "w4095"], 480, 320)


main()
