#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Which pixels each shape gets."""
from fractions import Fraction
from random import Random

from gfx_common import (BLUE, LEAST, MOST, RED, WHITE, DrawTest, block, bounds, frame, masked,
                        moved)
from harness import main

SCREEN = block(0, 0, DrawTest.WIDTH - 1, DrawTest.HEIGHT - 1)

# One of everything that draws, with its place left open.
EVERYTHING = [
    "gfx_PutPixel {x} {y} RED",
    "gfx_Line {x} {y} {u} {v} RED",
    "gfx_Rectangle {x} {y} {u} {v} RED",
    "gfx_RectangleFilled {x} {y} {u} {v} RED",
    "gfx_Circle {x} {y} {w} RED",
    "gfx_CircleFilled {x} {y} {w} RED",
    "gfx_Ellipse {x} {y} {w} {h} RED",
    "gfx_EllipseFilled {x} {y} {w} {h} RED",
    "gfx_Triangle {x} {y} {u} {v} {x} {v} RED",
    "gfx_TriangleFilled {x} {y} {u} {v} {x} {v} RED",
    "gfx_Polyline 3 {x} {u} {x} {y} {v} {v} RED",
    "gfx_Polygon 3 {x} {u} {x} {y} {v} {v} RED",
    "gfx_PolygonFilled 4 {x} {u} {x} {u} {y} {v} {v} {y} RED",
    "gfx_MoveTo {x} {y};gfx_Orbit {u} {v};gfx_LineTo {u} {v}",
    "gfx_Panel 1 {x} {y} {w} {h} RED",
    "gfx_Panel2 0x8001 {x} {y} {w} {h} 2 3 RED BLUE WHITE",
    "gfx_Button 1 {x} {y} RED WHITE FONT3 2 2 OK",
    "gfx_Slider 0 {x} {y} {u} {v} RED 100 {h}",
    "gfx_LedDigit {x} {y} 2 RED BLUE 3",
    "blitComtoDisplay {x} {y} 2 2 f800f800f800f800",
    'gfx_MoveTo {x} {y};putstr "Hello\\nthere"',
    "text {x} {y} {w} {h} Hello left middle",
]


def lists(points):
    return " ".join(map(str, [len(points), *(x for x, _ in points), *(y for _, y in points)]))


def inside(points, x, y):
    edges = zip(points, points[1:] + points[:1])
    return sum((ay > y) != (by > y) and x < ax + Fraction((y - ay) * (bx - ax), by - ay)
               for (ax, ay), (bx, by) in edges) % 2


class Shapes(DrawTest):
    def test_tftctl_fills_a_rectangle_and_reads_it_back(self):
        self.assertEqual(0, self.tftctl(*"gfx_RectangleFilled 10 10 50 40 RED".split()).returncode)
        self.assertEqual(b"63488\n", self.tftctl("gfx_GetPixel", "20", "20").stdout)
        self.assertEqual(block(10, 10, 50, 40), self.pixels(RED))

    def test_rectangles_include_their_corners_in_any_order(self):
        for corners in "3 4 20 9", "20 9 3 4", "3 9 20 4":
            self.assertEqual(frame(3, 4, 20, 9), self.drawn(f"gfx_Rectangle {corners} RED"))
            self.assertEqual(block(3, 4, 20, 9), self.drawn(f"gfx_RectangleFilled {corners} RED"))
        self.assertEqual({(5, 6)}, self.drawn("gfx_Rectangle 5 6 5 6 RED"))

    def test_a_line_has_the_nearest_pixel_at_each_step_in_both_directions(self):
        random = Random(1)
        for reach in [30] * 25 + [1000] * 5 + [MOST - 100] * 10:
            dx, dy = random.randint(-reach, reach), random.randint(-reach, reach)
            x1, y1, x2, y2 = 48 - dx, 32 - dy, 48 + dx, 33 + dy
            pixels = self.drawn(f"gfx_Line {x1} {y1} {x2} {y2} RED")
            self.assertEqual(pixels, self.drawn(f"gfx_Line {x2} {y2} {x1} {y1} RED"))
            self.assertLessEqual({(x1, y1), (x2, y2)} & SCREEN, pixels)
            steep = abs(y2 - y1) > abs(x2 - x1)
            steps = sorted(pixel[steep] for pixel in pixels)
            self.assertEqual(list(range(steps[0], steps[-1] + 1)), steps)
            for x, y in pixels:
                self.assertLessEqual(2 * abs((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)),
                                     max(abs(x2 - x1), abs(y2 - y1)))

    def test_a_circle_is_the_edge_of_the_pixels_within_its_radius(self):
        for radius in 0, 1, 2, 5, 13, 31:
            disc = {(x, y) for x, y in SCREEN
                    if (x - 40)**2 + (y - 32)**2 <= radius**2 + radius}
            core = disc.intersection(*(moved(disc, *step)
                                       for step in ((1, 0), (-1, 0), (0, 1), (0, -1))))
            self.assertEqual(disc, self.drawn(f"gfx_CircleFilled 40 32 {radius} RED"))
            self.assertEqual(disc - core, self.drawn(f"gfx_Circle 40 32 {radius} RED"))

    def test_an_ellipse_reaches_its_radii_and_its_fill_covers_it(self):
        for a, b in (30, 10), (4, 25), (20, 0), (0, 9):
            edge = self.drawn(f"gfx_Ellipse 40 30 {a} {b} RED")
            filled = self.drawn(f"gfx_EllipseFilled 40 30 {a} {b} RED")
            self.assertEqual({(x, y) for x, y in SCREEN
                              if ((x - 40) / (a + .5))**2 + ((y - 30) / (b + .5))**2 <= 1}, filled)
            self.assertLessEqual(edge, filled)
            self.assertEqual((40 - a, 30 - b, 40 + a, 30 + b), bounds(edge))
            self.assertEqual(not (a and b), (40, 30) in edge)

    def test_a_vast_circle_has_its_edge_in_the_right_place(self):
        self.assertEqual(block(0, 0, 20, 63),
                         self.drawn(f"gfx_CircleFilled {20 - MOST} 9 {MOST} 1"))

    def test_a_filled_polygon_is_its_outline_and_what_that_encloses(self):
        random = Random(2)
        for count in 3, 3, 4, 5, 7, 12:
            points = [(random.randint(-10, 105), random.randint(-10, 75)) for _ in range(count)]
            edge = self.drawn(f"gfx_Polygon {lists(points)} RED")
            self.assertEqual(edge | {pixel for pixel in SCREEN if inside(points, *pixel)},
                             self.drawn(f"gfx_PolygonFilled {lists(points)} RED"))

    def test_triangles_and_polylines_are_made_of_lines(self):
        sides = ["gfx_Line 5 5 70 20 RED", "gfx_Line 70 20 30 60 RED", "gfx_Line 30 60 5 5 RED"]
        corners = "3 5 70 30 5 20 60 RED"
        self.assertEqual(self.drawn(*sides[:2]), self.drawn(f"gfx_Polyline {corners}"))
        self.assertEqual(self.drawn(*sides), self.drawn(f"gfx_Polygon {corners}"))
        self.assertEqual(self.drawn(*sides), self.drawn("gfx_Triangle 5 5 70 20 30 60 RED"))
        self.assertEqual(self.drawn(f"gfx_PolygonFilled {corners}"),
                         self.drawn("gfx_TriangleFilled 5 5 70 20 30 60 RED"))

    def test_the_outline_colour_edges_filled_shapes_only(self):
        for name, place in (("Rectangle", "5 5 40 30"), ("Circle", "30 30 12"),
                            ("Ellipse", "40 30 25 9"), ("Triangle", "5 5 70 20 30 60"),
                            ("Polygon", "4 5 60 70 9 5 9 50 40")):
            whole = self.drawn(f"gfx_{name}Filled {place} RED")
            edge = self.drawn("gfx_OutlineColour BLUE", f"gfx_{name} {place} RED")
            self.assertEqual(edge, self.pixels(RED))
            self.ok(f"gfx_{name}Filled {place} RED")
            self.assertEqual((edge, whole - edge), (self.pixels(BLUE), self.pixels(RED)))

    def test_a_solid_pen_fills(self):
        for name, place in ("Rectangle", "5 5 40 30"), ("Circle", "30 30 12"):
            self.assertEqual(self.drawn(f"gfx_{name}Filled {place} RED"),
                             self.drawn("gfx_Set PEN_SIZE SOLID", f"gfx_{name} {place} RED"))

    def test_a_pattern_runs_from_the_start_and_on_round_corners(self):
        pattern = "gfx_LinePattern 0x0fff"
        self.assertEqual({(x, 3) for x in range(41) if (x + 6) % 16 < 4},
                         self.drawn(pattern, "gfx_Line -6 3 40 3 RED"))
        self.assertEqual(block(17, 3, 20, 3) | block(1, 3, 4, 3),
                         self.drawn(pattern, "gfx_Line 20 3 0 3 RED"))
        self.assertEqual(block(0, 0, 3, 0) | block(10, 6, 10, 9),
                         self.drawn(pattern, "gfx_Polyline 3 0 10 10 0 0 12 RED"))

    def test_the_pen_draws_in_the_object_colour_and_orbits(self):
        self.do("gfx_MoveTo 5 5", "gfx_LineTo 20 5", "gfx_Set OBJECT_COLOUR BLUE",
                "gfx_LineTo 20 30")
        self.assertEqual(block(5, 5, 19, 5), self.pixels(WHITE))
        self.assertEqual(block(20, 5, 20, 30), self.pixels(BLUE))
        for angle, point in (0, "120 30"), (90, "20 130"), (-30, "107 -20"), (540, "-80 30"):
            self.assertEqual(point, self.ok(f"gfx_Orbit {angle} 100"))

    def test_everything_obeys_the_clip_window_and_the_origin(self):
        for template in EVERYTHING:
            with self.subTest(template):
                lines = template.format(x=20, y=15, u=70, v=50, w=25, h=20).split(";")
                whole = self.picture(*lines)
                self.assertIsNotNone(whole.getbbox())
                clipped = self.picture("gfx_ClipWindow 40 30 21 16", "gfx_Clipping ON", *lines)
                self.ok("gfx_Clipping OFF")
                self.assertSamePicture(masked(whole, 21, 16, 40, 30), clipped)
                lines = template.format(x=-80, y=22, u=-30, v=57, w=25, h=20).split(";")
                self.assertSamePicture(whole, self.picture("gfx_Set X_ORIGIN 100",
                                                           "gfx_Set Y_ORIGIN -7", *lines))

    def test_extreme_coordinates_overflow_nothing(self):
        random = Random(3)
        places, sizes = [LEAST, LEAST + 1, -1, 0, 30, MOST - 1, MOST], [0, 1, 40, MOST]
        more = ["gfx_ScreenCopyPaste {x} {y} {u} {v} {w} {h}", "txt_MoveCursor {x} {y};putCH A",
                "gfx_Slider 1 {x} {y} {u} {v} RED 2147483647 {x}", "gfx_SetClipRegion",
                "gfx_ClipWindow {x} {y} {u} {v};gfx_ChangeColour RED BLUE"]
        for turn in range(60):
            self.do(f"gfx_Clipping {turn % 2}",
                    *(f"gfx_Set {axis}_ORIGIN {random.choice([0, 0, LEAST, MOST])}"
                      for axis in "XY"))
            for template in EVERYTHING + more:
                self.do(*template.format(**{name: random.choice(places) for name in "xyuv"},
                                         w=random.choice(sizes),
                                         h=random.choice(sizes)).split(";"))
        self.ok("gfx_Clipping OFF")
        self.assertEqual({(i, i) for i in range(64)},
                         self.drawn(f"gfx_Line {LEAST} {LEAST} {MOST} {MOST} RED"))
        self.assertEqual(SCREEN, self.drawn(
            f"gfx_TriangleFilled {LEAST} {LEAST} {MOST} {LEAST} 0 {MOST} RED"))

    def test_bad_shapes_are_refused(self):
        self.error("gfx_Circle 9 9 -1 RED", "RADIUS", "-1")
        self.error("gfx_Polygon 2 1 9 1 9 RED", "2")
        self.error(f"gfx_PolygonFilled {lists([(1, 1)] * 1025)} RED", "1024")
        self.assertEqual({(1, 1)}, self.drawn(f"gfx_PolygonFilled {lists([(1, 1)] * 1024)} RED"))


main()
