#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Redrawing only what a touch changed gives the picture that a full redraw does."""
import random

from harness import TOP, TftdTest, main


class Redraw(TftdTest):
    def test_after_any_touch_a_full_redraw_changes_nothing(self):
        rng = random.Random(3)
        for name in ("keyboard", "keypad", "slider", "dip", "switch"):
            self.ok(f"load {TOP}/tools/examples/gallery/{name}.yaml")
            for step in range(45):
                phase = ("press", "move", "release")[step % 3]
                self.ok(f"inject {phase} {rng.randrange(240)} {rng.randrange(160)}")
                partial = self.screen().tobytes()
                self.ok("redraw")
                self.assertTrue(partial == self.screen().tobytes(), f"{name}, step {step}")

    def test_after_setting_a_layered_widget_a_full_redraw_changes_nothing(self):
        for kind in "tank", "switch", "meter", "slider", "thermometer", "digits", "led":
            for width, height in (120, 150), (230, 150), (230, 30):
                (self.dir / "s.yaml").write_text(
                    f"version: 1\nwidgets: [{{type: {kind}, name: w, label: Ab, x: 3, y: 3,"
                    f" width: {width}, height: {height}}}]")
                self.ok("load s.yaml")
                for value in ("on", "off") if kind in ("switch", "led") else (58, 7):
                    self.ok(f"set w {value}")
                partial = self.screen().tobytes()
                self.ok("redraw")
                self.assertTrue(partial == self.screen().tobytes(), f"{kind} {width}x{height}")

    def options(self):
        return ["--headless", "240x160"]


main()
