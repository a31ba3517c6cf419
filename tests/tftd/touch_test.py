#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The touch_ commands, and the calibration file. The guest tests cover real devices."""
import random
import subprocess

from harness import BIN, ENV, PATIENCE_S, TftdTest, main

NONE, PRESSED, RELEASED, HELD = range(4)
RULE = 'KERNEL=="event*", ATTRS{name}=="a panel", ENV{LIBINPUT_CALIBRATION_MATRIX}="%s"\n'


class Polling(TftdTest):
    def poll(self):
        return tuple(int(self.ok(f"touch_Get {mode}")) for mode in range(3))

    def test_a_drag_is_pressed_then_held_then_released_once(self):
        self.assertEqual(NONE, self.poll()[0])
        self.ok("inject press 10 20")
        self.assertEqual((PRESSED, 10, 20), self.poll())
        self.assertEqual((HELD, 10, 20), self.poll())
        self.ok("inject move 30 40")
        self.assertEqual("10", self.ok("touch_Get TOUCH_GETX"))
        self.assertEqual((HELD, 30, 40), self.poll())
        self.ok("inject release 31 41")
        self.assertEqual((RELEASED, 31, 41), self.poll())
        self.assertEqual((NONE, 31, 41), self.poll())

    def test_of_the_taps_between_polls_the_last_is_kept(self):
        self.ok("inject press 1 1")
        self.poll()
        self.ok("inject release 2 2")
        for x in range(10, 20):
            self.tap(x, 5)
        self.assertEqual([(RELEASED, 2, 2), (PRESSED, 19, 5), (RELEASED, 19, 5), (NONE, 19, 5)],
                         [self.poll() for _ in range(4)])

    def test_any_order_of_phases_never_gives_two_releases_in_a_row(self):
        dice = random.Random(5)
        states = []
        for _ in range(1500):
            if dice.random() < 0.3:
                states.append(int(self.ok("touch_Get 0")))
            else:
                self.ok(f"inject {dice.choice(['press', 'move', 'release'])} 5 5")
        edges = "".join(str(state) for state in states if state in (PRESSED, RELEASED))
        self.assertIn("1212", edges)
        self.assertNotIn("22", edges)

    def test_the_region_includes_its_corners(self):
        self.ok("touch_DetectRegion 50 60 10 20")
        for x, y, state in (9, 20, NONE), (50, 61, NONE), (10, 20, PRESSED), (50, 60, PRESSED):
            self.tap(x, y)
            self.assertEqual(state, self.poll()[0])
            self.poll()
        self.ok("touch_Set TOUCH_REGIONDEFAULT")
        self.tap(479, 319)
        self.assertEqual((PRESSED, 479, 319), self.poll())

    def test_the_region_is_the_whole_screen_after_a_turn(self):
        self.ok("gfx_ScreenMode PORTRAIT")
        self.tap(319, 479)
        self.assertEqual((PRESSED, 319, 479), self.poll())

    def test_disabling_stops_polling_but_not_events(self):
        events = self.events()
        self.ok("touch_Set TOUCH_DISABLE")
        self.tap(7, 8)
        self.assertEqual(NONE, self.poll()[0])
        self.assertEqual("event touch press 7 8", events.read())
        self.ok("touch_Set TOUCH_ENABLE")
        self.tap(9, 9)
        self.assertEqual((PRESSED, 9, 9), self.poll())

    def test_a_failed_batch_leaves_a_press_unread(self):
        self.tap(3, 4)
        self.assertEqual(1, self.tftctl("-", stdin=b"touch_Get 0\ngfx_Contrast 99\n").returncode)
        self.assertEqual((PRESSED, 3, 4), self.poll())


class Calibration(TftdTest):
    def refusal(self, *options):
        run = subprocess.run([BIN / "tftd", "--socket", self.dir / "other", "--headless", "8x8",
                              *options], capture_output=True, text=True, env=ENV, cwd=self.dir,
                             timeout=PATIENCE_S)
        self.assertEqual(1, run.returncode, run.stderr)
        return run.stderr

    def test_calibrate_needs_a_touchscreen(self):
        run = self.tftctl("calibrate")
        self.assertEqual(1, run.returncode)
        self.assertIn(b"no touchscreen", run.stderr)

    def test_a_file_that_is_no_input_device_is_named(self):
        (self.dir / "plain").write_text("")
        self.assertIn("plain is not an input device", self.refusal("--touch", "plain"))
        self.assertIn("cannot open absent", self.refusal("--touch", "absent"))

    def test_a_bad_rule_gets_its_line_and_cause_in_any_encoding(self):
        for rule, cause in ((RULE % "1 0 0 0 1", "not six numbers"),
                            (RULE % "1 0 0 0 1 0 7", "not six numbers"),
                            (RULE % "1 0 nan 0 1 0", "not six numbers"),
                            (RULE % "1 1 0 1 1 0", "on one line"),
                            ("nonsense\n", "LIBINPUT_CALIBRATION_MATRIX")):
            for encoding in "utf-8-sig", "utf-16":
                (self.dir / "rule").write_text("# A comment\n\n" + rule, encoding, newline="\r\n")
                self.assertRegex(self.refusal("--calibration", "rule"), f"rule: line 3: .*{cause}")


main()
