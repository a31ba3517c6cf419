#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The widgets that show values: what they draw is measured from the pixels."""
import json
import math
import random
import time

from PIL import Image, ImageChops

from harness import PATIENCE_S, TOP, TftdTest, main

MARK, OTHER = (255, 0, 255), (0, 255, 0)
INK = (0xf7, 0xf7, 0xf7)
WARNING, DANGER = (0xff, 0xb6, 0x39), (0xff, 0x5d, 0x63)
FRAMES = [(255, 0, 0), (0, 255, 0), (0, 0, 255)]

# Each class, with the keys that make it draw the most.
CLASSES = {
    "led": dict(value="on"),
    "digits": dict(value=-1.5),
    "label": dict(style="field", value="Some words to show"),
    "readout": dict(value=1234.5),
    "bar": dict(value=60, warning=70),
    "meter": dict(value=60, warning=70),
    "thermometer": dict(value=30),
    "tank": dict(value=60),
    "scope": dict(traces=2, names=["a", "b"], samples=3, history=["0 100", "100 0", "5 9"]),
    "spectrum": dict(value=[10, 90, 50], names=["a", "b"], segments=10),
    "border": dict(thickness=3),
    "gradient": dict(direction="radial"),
    "scale": {},
    "image": dict(file="halves.png", fit="cover"),
    "clip": dict(file="clip.gif", play=False),
    "image-gauge": dict(face="face.png", needle="needle.png", fill="halves.png"),
}


def mask(image, *colours, slack=0):
    """White where the image has one of the colours."""
    found = Image.new("L", image.size)
    for colour in colours:
        flat = Image.new("RGB", image.size, colour)
        red, green, blue = ImageChops.difference(image, flat).split()
        apart = ImageChops.lighter(ImageChops.lighter(red, green), blue)
        found = ImageChops.lighter(found, apart.point(lambda level: 255 * (level <= slack)))
    return found


def points(found):
    left, top, right, bottom = found.getbbox() or (0, 0, 0, 0)
    pixels = found.load()
    return [(x, y) for y in range(top, bottom) for x in range(left, right) if pixels[x, y]]


def runs(found, x=None, y=None):
    """The starts and ends of the white stretches in one column or row."""
    strip = (x, 0, x + 1, found.height) if y is None else (0, y, found.width, y + 1)
    line = [0, *found.crop(strip).tobytes(), 0]
    edges = [at for at in range(len(line) - 1) if line[at] != line[at + 1]]
    return list(zip(edges[::2], edges[1::2]))


def bearing(centre, point):
    return math.degrees(math.atan2(point[0] + 0.5 - centre[0], centre[1] - point[1] - 0.5))


class Displays(TftdTest):
    def options(self):
        return ["--headless", "400x300"]

    def setUp(self):
        super().setUp()
        halves = Image.new("RGB", (40, 20), MARK)
        halves.paste(OTHER, (20, 0, 40, 20))
        halves.save(self.dir / "halves.png")
        Image.new("RGB", (100, 100), (0, 0, 80)).save(self.dir / "face.png")
        needle = Image.new("RGBA", (4, 80))
        needle.paste(MARK, (0, 0, 4, 40))
        needle.save(self.dir / "needle.png")
        first, *rest = [Image.new("RGB", (8, 8), colour) for colour in FRAMES]
        first.save(self.dir / "clip.gif", save_all=True, append_images=rest, duration=30)

    def write(self, widgets):
        screen = {"version": 1, "theme": "dark", "forms": [{"name": "main", "widgets": widgets}]}
        (self.dir / "screen.yaml").write_text(json.dumps(screen))
        return "load screen.yaml"

    def widget(self, kind, width=300, height=200, **keys):
        return {"type": kind, "name": "it", "x": 0, "y": 0, "width": width, "height": height,
                "colour": "#ff00ff", **keys}

    def load(self, kind, *size, **keys):
        self.ok(self.write([self.widget(kind, *size, **keys)]))

    def refused(self, kind, keys, *words):
        self.error(self.write([self.widget(kind, **keys)]), "line 1", *words)

    def find(self, *colours, value=None, slack=0):
        if value is not None:
            self.ok(f"set it {value}")
        return mask(self.screen(), *colours or [MARK], slack=slack)

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            self.assertLess(time.monotonic(), deadline)

    def test_wide_bar_fills_from_the_left_in_proportion(self):
        self.load("bar", 400, 60, min=-50, max=150)
        left, _, right, _ = self.find(value=150, slack=100).getbbox()
        self.assertGreater(right - left, 360)
        for value, fraction in (-30, 0.1), (0, 0.25), (100, 0.75), (1e9, 1):
            box = self.find(value=value, slack=100).getbbox()
            self.assertEqual(left, box[0])
            self.assertAlmostEqual(fraction * (right - left), box[2] - left, delta=1.5)
        self.assertIsNone(self.find(value=-50).getbbox())

    def test_tall_bar_and_tank_fill_from_the_bottom_in_proportion(self):
        for kind in "bar", "tank":
            self.load(kind, 100, 300)
            left, top, right, bottom = self.find(value=100).getbbox()
            self.assertGreater(bottom - top, 220)
            for value in 20, 50, 85:
                (start, end), = runs(self.find(value=value), x=(left + right) // 2)
                self.assertAlmostEqual(bottom, end, delta=1)
                self.assertAlmostEqual((bottom - top) * value / 100, bottom - start, delta=1.5)
            self.assertIsNone(self.find(value=0).getbbox())

    def test_bar_can_run_across_its_shape(self):
        self.load("bar", 300, 200, direction="vertical")
        full, half = self.find(value=100).getbbox(), self.find(value=50).getbbox()
        self.assertEqual((full[0], full[2], full[3]), (half[0], half[2], half[3]))
        self.assertAlmostEqual((full[1] + full[3]) / 2, half[1], delta=1.5)

    def test_segments_are_equal_and_lit_in_their_zones_colours(self):
        self.load("bar", 400, 40, segments=10, warning=60, danger=80)
        for value, counts in (4, [0, 0, 0]), (36, [4, 0, 0]), (70, [6, 1, 0]), (100, [6, 2, 2]):
            lit = [runs(self.find(colour, value=value), y=20) for colour in (MARK, WARNING, DANGER)]
            self.assertEqual(counts, [len(pieces) for pieces in lit])
        self.assertEqual(1, len({end - start for pieces in lit for start, end in pieces}))

    def test_level_takes_the_colour_of_its_zone(self):
        for kind in "bar", "meter", "thermometer", "tank", "readout", "spectrum":
            for keys, cases in (
                    (dict(warning=60, danger=80), {59: MARK, 60: WARNING, 80: DANGER}),
                    (dict(warning=60, danger=40, alarm="below"), {61: MARK, 40: DANGER})):
                self.load(kind, 200, 150, min=0, max=100, **keys)
                for value, expected in cases.items():
                    self.ok(f"set it {value}")
                    areas = {colour: count for count, colour in self.screen().getcolors(1 << 20)}
                    most = max(MARK, WARNING, DANGER, key=lambda colour: areas.get(colour, 0))
                    self.assertEqual(expected, most, (kind, keys, value))

    def test_wrong_zones_are_refused(self):
        self.refused("bar", dict(warning="hot"), "warning", "hot")
        self.refused("meter", dict(danger=120), "danger 120", "max 100")
        self.refused("tank", dict(warning=30, danger=10), "alarm: below")

    def test_meters_needle_and_arc_point_at_the_value(self):
        for sweep in 270, 180:
            self.load("meter", 300, 300, min=100, max=300, sweep=sweep)
            left, top, right, _ = self.find(value=300, slack=100).getbbox()
            radius = (right - left) / 2
            centre = left + radius, top + radius
            for value in 110, 150, 200, 275:
                expected = (value - 200) / 200 * sweep
                ink = points(self.find(INK, value=value, slack=100))
                # The number is in the same ink, but where the needle never points.
                needle = [bearing(centre, at) for at in ink
                          if 0.2 < math.dist(centre, at) / radius < 0.4
                          and abs(bearing(centre, at)) < sweep / 2 + 10]
                self.assertAlmostEqual(expected, sum(needle) / len(needle), delta=1)
                arc = [bearing(centre, at) for at in points(self.find())]
                # Its ends are round, and reach a little further.
                self.assertAlmostEqual(-sweep / 2 - 3, min(arc), delta=1.5)
                self.assertAlmostEqual(expected + 3, max(arc), delta=1.5)

    def test_thermometer_rises_evenly_from_its_bulb(self):
        for size, edge, sign in ((100, 300), 1, -1), ((400, 70), 2, 1):
            self.load("thermometer", *size, label="Room", min=0, max=40)
            boxes = [self.find(value=value).getbbox() for value in (0, 10, 20, 30, 40)]
            rises = [sign * (high[edge] - low[edge]) for low, high in zip(boxes, boxes[1:])]
            self.assertGreater(min(rises), 40)
            self.assertLessEqual(max(rises) - min(rises), 2)
            self.assertEqual(1, len({(box[0], box[3]) for box in boxes}))

    def read_digits(self, shown, **keys):
        """For each value, the letters of the lit segments in each of four places."""
        self.load("digits", 400, 150, **keys)
        eights = self.find(value=8888 / 10 ** keys.get("decimals", 0))
        _, top, _, bottom = eights.getbbox()
        uprights = [sum(run) // 2 for run in runs(eights, y=top + (bottom - top) // 5)]
        self.assertEqual(8, len(uprights))
        for value, expected in shown.items():
            lit, places = self.find(value=value), []
            for left, right in zip(uprights[::2], uprights[1::2]):
                middle = (left + right) // 2
                probes = dict(a=(middle, 0.05), b=(right, 0.25), c=(right, 0.75), d=(middle, 0.95),
                              e=(left, 0.75), f=(left, 0.25), g=(middle, 0.5))
                places.append("".join(name for name, (x, down) in probes.items()
                                      if lit.getpixel((x, int(top + down * (bottom - top))))))
            self.assertEqual(expected, ",".join(places), value)

    def test_digits_light_the_right_segments(self):
        self.read_digits({1234: "bc,abdeg,abcdg,bcfg", 5678: "acdfg,acdefg,abc,abcdefg",
                          90: ",,abcdfg,abcdef", -7: ",,g,abc", -0.2: ",,,abcdef"})

    def test_digits_show_dashes_for_what_does_not_fit(self):
        self.read_digits({10000: "g,g,g,g", -1000: "g,g,g,g", -111: "g,bc,bc,bc"})

    def test_digits_have_decimals_and_leading_zeros(self):
        self.read_digits({1.7: "abcdef,abcdef,bc,abc", -1.1: "g,abcdef,bc,bc"},
                         decimals=1, zeros=True)
        self.refused("digits", dict(digits=2, decimals=2), "at least 3 digits")

    def test_digits_separator_is_a_point_or_a_colon(self):
        for separator, dots in ("point", 1), ("colon", 2):
            self.load("digits", 400, 150, decimals=2, separator=separator, value=88.88)
            self.assertEqual(dots, len(runs(self.find(), x=200)))

    def test_led_is_lit_only_while_on(self):
        self.load("led", 40, 40)
        self.assertEqual(255, self.find(value="on").getpixel((20, 20)))
        self.assertIsNone(self.find(value="off").getbbox())

    def test_led_blinks_and_stays_on(self):
        self.load("led", 40, 40, blink=50, value="on")
        for lit in False, True, False:
            self.until(lambda: (self.ok("gfx_GetPixel 20 20") == "63519") == lit)
            self.assertEqual("1", self.ok("get it"))
        self.assertIsNone(self.find(value="off").getbbox())
        self.refused("led", dict(blink=5), "50 ms")

    def text_box(self, kind="label", **keys):
        self.load(kind, **keys)
        return self.find(slack=120).getbbox()

    def test_label_is_aligned_and_sized(self):
        self.assertLess(max(self.text_box(value="HH", valign="top")[:2]), 6)
        left, top, right, bottom = self.text_box(value="HH", align="centre")
        self.assertLess(math.dist((150, 100), ((left + right) / 2, (top + bottom) / 2)), 3)
        large = self.text_box(value="HH", align="right", valign="bottom", size=48)
        self.assertGreater(large[2], 292)
        self.assertGreater(large[3], 184)
        self.assertAlmostEqual(3, (large[3] - large[1]) / (bottom - top), delta=0.4)

    def test_label_wraps_unless_told_not_to(self):
        _, top, _, bottom = self.text_box(value="word " * 30)
        self.assertGreater(bottom - top, 50)
        _, top, _, bottom = self.text_box(value="word " * 30, wrap=False)
        self.assertLess(bottom - top, 20)

    def test_label_shows_its_label_until_it_has_a_value(self):
        self.assertEqual(self.text_box(value="Hello"), self.text_box(label="Hello"))
        self.assertEqual(self.text_box(value="I"), self.text_box(label="Hello", value="I"))
        self.refused("label", dict(font="No Such Face"), "No Such Face")

    def test_field_shows_the_end_of_a_long_text(self):
        self.load("label", 120, 40, style="field")
        shown = [self.find(value=text, slack=120).tobytes()
                 for text in ("A" + "x" * 60 + "A", "B" + "x" * 60 + "A", "A" + "x" * 60 + "B")]
        self.assertTrue(shown[0] == shown[1] != shown[2])

    def test_secret_shows_only_how_many_characters_it_has(self):
        self.load("label", 120, 40, style="field", secret=True)
        shown = [self.find(value=text, slack=120).tobytes() for text in ("1234", "éWiß", "123")]
        self.assertTrue(shown[0] == shown[1] != shown[2])
        self.assertEqual("123", self.ok("get it"))

    def test_readout_keeps_a_long_number_inside_its_card(self):
        short = self.text_box("readout", value=8)
        long = self.text_box("readout", value=-888888888888)
        self.assertGreater(short[3] - short[1], 50)
        self.assertTrue(250 < long[2] < 292, long)
        self.assertGreater(self.text_box("readout", value=8, align="right")[0], 200)

    def heights(self, samples, colour=MARK, **keys):
        """The level of a trace at nine even steps across a scope of nine samples."""
        keys = dict(samples=9, fill=False, **keys)
        self.load("scope", **{**keys, "traces": 1}, history=[0, 100] * 4 + [0])
        left, top, right, bottom = self.find(slack=120).getbbox()
        self.load("scope", **keys)
        for sample in samples:
            self.ok(f"set it {sample}")
        found, levels = self.find(colour, slack=120), []
        for column in range(9):
            crossings = runs(found, x=round(left + 1 + (right - left - 3) * column / 8))
            levels.append(round(10 * (bottom - sum(crossings[0]) / 2) / (bottom - top)) * 10
                          if crossings else None)
        return levels

    def test_scope_scrolls_in_from_the_right(self):
        self.assertEqual([None] * 6 + [20, 50, 30], self.heights([20, 50, 30]))
        self.assertEqual(list(range(20, 101, 10)), self.heights(range(0, 101, 10)))
        self.assertEqual("100", self.ok("get it"))
        self.assertIsNone(self.find(value="clear", slack=120).getbbox())

    def test_sweeping_scope_overwrites_in_place(self):
        self.assertEqual([80, 80, 80, None] + [20] * 5,
                         self.heights([20] * 9 + [80] * 3, mode="sweep"))

    def test_scope_draws_each_trace(self):
        self.assertEqual([None] * 7 + [70, 60], self.heights(["10 70", "20 60"], WARNING, traces=2))
        self.assertEqual("20 60", self.ok("get it"))

    def test_scope_clamps_unless_it_may_grow(self):
        self.assertEqual([100, 100], self.heights([500, 500])[7:])
        self.assertEqual("100", self.ok("get it"))
        self.assertEqual([100, 80], self.heights([500, 400], autoscale=True)[7:])
        self.assertEqual([40] * 9, self.heights([500] + [40] * 9, autoscale=True))

    def test_scope_samples_what_it_follows(self):
        self.ok(self.write([self.widget("scope", samples=5, follow="source"),
                            self.widget("readout", 50, 50, name="source", x=340, colour="red")]))
        for _ in range(4):
            self.ok("set source 40")
        left, _, right, _ = self.find().getbbox()
        self.assertGreater(right - left, 230)
        self.assertEqual("40", self.ok("get it"))

    def test_wrong_samples_are_refused(self):
        self.load("scope", traces=2, history=["1 2"])
        self.error("set it 5", "2, not 1")
        self.error("set it 5 high", "high")
        self.assertEqual("1 2", self.ok("get it"))
        self.refused("scope", dict(traces=5), "1 to 4")
        self.refused("scope", dict(traces=2, colours=["red"]), "colours has 1")
        self.refused("scope", dict(history=[1, "2 3"]), "entry 2 of history")

    def test_spectrum_has_a_column_for_each_number(self):
        self.load("spectrum")
        _, top, _, bottom = self.find(value=100).getbbox()
        values = random.Random(5).sample(range(15, 101), 12)
        found = self.find(value=" ".join(map(str, values)))
        for value, column in zip(values, runs(found, y=bottom - 10), strict=True):
            (start, end), = runs(found, x=sum(column) // 2)
            self.assertAlmostEqual((bottom - top) * value / 100, end - start, delta=1)
        self.assertEqual(values, [int(word) for word in self.ok("get it").split()])

    def test_narrow_spectrum_keeps_its_peak(self):
        self.load("spectrum", 40, 100, value=[0] * 77 + [100] + [0] * 50)
        _, top, _, bottom = self.find().getbbox()
        self.assertGreater(bottom - top, 80)

    def test_wrong_columns_are_refused(self):
        self.load("spectrum", value=[1, 2])
        self.error("set it" + " 1" * 129, "128")
        self.error("set it 9 x", "'x'")
        self.assertEqual("1 2", self.ok("get it"))
        self.load("spectrum", columns=3)
        self.error("set it 1 2", "3 columns, not 2")

    def test_border_is_as_thick_as_asked_and_parts_for_its_label(self):
        self.load("border", thickness=4, fill="#00ff00")
        self.assertEqual([(0, 4), (296, 300)], runs(self.find(), y=100))
        self.assertEqual([(4, 196)], runs(self.find(OTHER), x=150))
        self.load("border", thickness=4, label="_____")
        self.assertEqual(2, len(runs(self.find(), y=8)))

    def test_gradient_runs_between_its_colours(self):
        for direction, path in (("down", [(150, 0), (150, 100), (150, 199)]),
                                ("right", [(0, 50), (150, 50), (299, 50)]),
                                ("diagonal", [(0, 0), (150, 100), (299, 199)]),
                                ("radial", [(150, 100), (75, 50), (0, 0)])):
            self.load("gradient", to="#00ff00", direction=direction, radius=0)
            screen = self.screen()
            for at, expected in zip(path, (MARK, (128, 128, 128), OTHER)):
                self.assertLess(math.dist(expected, screen.getpixel(at)), 5, (direction, at))

    def test_scale_marks_round_numbers_where_they_lie(self):
        for keys, expected in ((dict(max=100), range(0, 401, 40)),
                               (dict(min=-5, max=95), range(20, 401, 40))):
            self.load("scale", 400, 24, **keys)
            self.assertEqual([min(x, 399) for x in expected],
                             [start for start, _ in runs(self.find(), y=5)])
        self.load("scale", 40, 200, flip=True)
        self.assertEqual([(0, 200)], runs(self.find(), x=39))

    def test_image_is_fitted_as_asked(self):
        for fit, expected in (("contain", (0, 50, 100, 150)), ("cover", (0, 0, 100, 200)),
                              ("stretch", (0, 0, 100, 200)), ("none", (80, 90, 100, 110))):
            self.load("image", 200, 200, file="halves.png", fit=fit)
            self.assertEqual(expected, self.find(slack=127).getbbox(), fit)

    def test_clips_value_is_its_frame(self):
        self.load("clip", file="clip.gif")
        for frame, colour in enumerate(FRAMES):
            self.assertEqual((50, 0, 250, 200), self.find(colour, value=frame).getbbox())
            self.assertEqual(str(frame), self.ok("get it"))
        self.error("set it 3", "0 to 2")
        self.refused("clip", dict(file="face.png"), "more than one frame")

    def test_clip_loops_or_plays_once(self):
        self.load("clip", file="clip.gif")
        for frame in "2020":
            self.until(lambda: self.ok("get it") == frame)
        self.load("clip", file="clip.gif", play=False, loop=False)
        self.assertTrue(self.find(FRAMES[0]).getbbox())
        self.ok("set it play")
        self.until(lambda: self.ok("get it") == "2")
        for _ in range(10):
            time.sleep(0.02)
            self.assertEqual("2", self.ok("get it"))
        self.assertTrue(self.find(FRAMES[2]).getbbox())

    def test_image_gauges_needle_turns_about_its_pivot(self):
        self.load("image-gauge", 200, 200, face="face.png", needle="needle.png", start=-60,
                  sweep=120, **{"pivot-y": 75})
        for value in 0, 30, 100:
            needle = points(self.find(value=value))
            middle = [sum(along) / len(needle) for along in zip(*needle)]
            self.assertAlmostEqual(1.2 * value - 60, bearing((100, 150), middle), delta=1)

    def test_image_gauges_fill_is_revealed_in_proportion(self):
        for reveal, expected in (("auto", (30, 40, 40, 60)), ("up", (30, 55, 70, 60)),
                                 ("turn", (50, 40, 70, 50))):
            self.load("image-gauge", 100, 100, face="face.png", fill="halves.png", reveal=reveal,
                      start=0, sweep=360, value=25)
            self.assertEqual(expected, self.find(MARK, OTHER).getbbox(), reveal)
        self.refused("image-gauge", dict(face="face.png"), "needle", "fill")

    def test_small_change_of_value_changes_few_pixels(self):
        for kind in "bar", "meter", "thermometer", "tank":
            self.load(kind, 200, 200, label="Level", value=40)
            before = self.screen()
            self.ok("set it 41")
            changed = mask(ImageChops.difference(before, self.screen()), (0, 0, 0)).histogram()[0]
            self.assertTrue(0 < changed < 200 * 200 / 25, (kind, changed))

    def test_every_class_draws_at_any_size(self):
        chance = random.Random(5)
        sizes = [(1, 1), (2, 300), (470, 3), (4096, 4096)] + [
            (chance.randint(1, most), chance.randint(1, most)) for most in (12, 60, 200) * 8]
        self.ok(self.write([self.widget("border", 1, 1, x=-9)]))
        blank = self.screen()
        for kind, keys in CLASSES.items():
            widgets = [self.widget(kind, *size, name=f"w{i}", label="Label", unit="km/h", **keys)
                       for i, size in enumerate(sizes)]
            self.ok(self.write(widgets))
            self.assertTrue(ImageChops.difference(blank, self.screen()).getbbox(), kind)

    def test_scales_survive_extreme_ranges(self):
        for low, high in (-1e12, 1e12), (0, 1e-8), (1e12 - 1, 1e12), (-7, -3):
            for kind in "bar", "meter", "thermometer", "tank", "scope":
                self.load(kind, min=low, max=high, value=high)
                self.assertTrue(self.find(slack=120).getbbox(), (kind, low, high))

    def test_gallery_shows_every_class(self):
        self.start("--headless", "240x160")
        for kind in CLASSES:
            path = TOP / f"tools/examples/gallery/{kind}.yaml"
            self.assertIn(f"type: {kind}", path.read_text())
            self.ok(f"load {path}")
            self.assertGreater(len(self.screen().getcolors(1 << 20)), 8, kind)


main()
