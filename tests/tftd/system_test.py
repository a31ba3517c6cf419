#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Timers, registers, sleep and options. The guest tests cover pins and analogue inputs."""
import json
import struct
import subprocess

from harness import BIN, ENV, PATIENCE_S, TftdTest, main


def json_of(line):
    return json.loads(line.removeprefix("event "))


class SystemTest(TftdTest):
    def fail_batch(self, *lines):
        run = self.tftctl("-", stdin="\n".join([*lines, "gfx_Contrast 99\n"]).encode())
        self.assertIn(f"line {len(lines) + 1}:".encode(), run.stderr)

    def peek(self, names):
        return [int(self.ok(f"peekM {name}")) for name in names.split()]


class Timers(SystemTest):
    def test_timers_expire_in_the_order_of_their_deadlines(self):
        events = self.events()
        order = [3, 7, 0, 5, 1, 6, 2, 4]
        for place, timer in enumerate(order):
            self.ok(f"sys_SetTimer TIMER{timer} {10 + 5 * place}")
        self.assertEqual([f"event timer {timer}" for timer in order],
                         [events.read() for _ in order])
        self.assertEqual("0", self.ok("sys_GetTimer 4"))

    def test_a_timer_counts_down_as_the_clock_counts_up(self):
        events = self.events("json")
        self.ok("pokeM TIMER2 65535")
        before = int(self.ok("sys_T"))
        self.ok("sys_SetTimer 0 50")
        self.assertEqual({"type": "timer", "timer": 0}, json_of(events.read()))
        self.assertIn(int(self.ok("sys_GetTimer 2")), range(1, 65535 - 49))
        self.assertGreaterEqual(self.peek("SYSTEM_TIMER_LO")[0], before + 50)

    def test_a_stopped_timer_and_one_of_a_failed_batch_send_nothing(self):
        events = self.events()
        self.assertEqual(0, self.tftctl("-", stdin=b"sys_SetTimer 1 1\nsys_SetTimer 1 0\n")
                         .returncode)
        self.fail_batch("sys_SetTimer 2 1")
        self.ok("sys_SetTimer 3 20")
        self.assertEqual("event timer 3", events.read())

    def test_limits(self):
        self.error("sys_SetTimer 8 1", "8")
        self.error("sys_SetTimer 0 65536", "65536")


class Registers(SystemTest):
    def test_addresses_are_the_pixxis(self):
        self.assertEqual([479, 319, 8, 12, 319], self.peek("44 45 101 102 114"))
        for address in range(117):
            self.assertIn(self.peek(str(address))[0], range(65536))
        self.error("peekM 117", "from 0 to 116")
        self.error("peekM -1", "from 0 to 116")

    def test_sizes_follow_the_orientation(self):
        self.ok("gfx_ScreenMode PORTRAIT")
        self.assertEqual([479, 319, 319, 479], self.peek("SYS_X_MAX sys_y_max GFX_XMAX GFX_YMAX"))

    def test_the_last_shape_is_given_whole_and_clipped(self):
        self.ok("gfx_RectangleFilled -5 10 600 300 RED")
        self.assertEqual([65531, 10, 600, 300], self.peek("GFX_LEFT GFX_TOP GFX_RIGHT GFX_BOTTOM"))
        self.assertEqual([0, 10, 479, 300], self.peek("GFX_X1 GFX_Y1 GFX_X2 GFX_Y2"))
        self.assertEqual(list(divmod(480 * 291, 65536)),
                         self.peek("GRAM_PIXEL_COUNT_HI GRAM_PIXEL_COUNT_LO"))

    def test_writing_the_clip_window_and_origin_changes_what_is_drawn(self):
        for name, value in ("LEFT", 20), ("TOP", 30), ("RIGHT", 39), ("BOTTOM", 49):
            self.ok(f"pokeM GFX_CLIP_{name}_VAL {value}")
        self.assertEqual([0, 20], self.peek("GFX_CLIP_LEFT GFX_CLIP_LEFT_VAL"))
        self.ok("pokeM 19 1")
        self.ok("pokeM GFX_X_ORG -100")
        self.ok("gfx_RectangleFilled 0 0 129 319 RED")
        self.assertEqual((20, 30, 30, 50), self.screen().getbbox())
        self.assertEqual([20], self.peek("GFX_CLIP_LEFT"))

    def test_text_goes_where_its_registers_say_in_the_colour_at_address_0(self):
        for line in "TEXT_XPOS 100", "TEXT_YPOS 50", "0 0xf800", "1 31":
            self.ok(f"pokeM {line}")
        self.ok("putstr AB")
        self.assertEqual((100, 50, 116, 62), self.screen().getbbox())
        self.assertIn((255, 0, 0), [colour for _, colour in self.screen().getcolors()])
        self.assertEqual([116, 0xf800], self.peek("TEXT_XPOS 0"))
        self.error("pokeM 3 17", "from 1 to 16")

    def test_the_touch_region_is_touch_gets(self):
        self.ok("touch_DetectRegion 1 2 300 200")
        self.ok("pokeM GFX_TOUCH_REGION_X2 30")
        self.assertEqual([1, 2, 30, 200], self.peek("103 104 105 106"))
        self.tap(31, 10)
        self.assertEqual("0", self.ok("touch_Get 0"))

    def test_the_media_registers_follow_the_card_and_its_last_image(self):
        image = struct.pack(">HHBB", 300, 250, 16, 0) + bytes(2 * 300 * 250)
        (self.dir / "card").write_bytes(bytes(0x10204) + image)
        self.start("--headless", "480x320", "--media", "card")
        self.ok("media_Init")
        self.ok("media_SetAdd 1 0x204")
        self.assertEqual([1, 0x204, 0, 0x81, 508], self.peek(
            "MEDIA_ADDRESS_HI MEDIA_ADDRESS_LO MEDIA_SECTOR_HI MEDIA_SECTOR_LO MEDIA_SECTOR_COUNT"))
        self.ok("media_Image 0 0")
        self.assertEqual([300, 250, 16, 1, 300 * 250 - 65536], self.peek(
            "IMG_WIDTH IMG_HEIGHT IMG_FLAGS IMG_PIXEL_COUNT_HI IMG_PIXEL_COUNT_LO"))

    def test_random_numbers_vary(self):
        self.assertGreater(len(set(self.peek("RANDOM_LO RANDOM_HI " * 20))), 20)

    def test_a_failed_batch_puts_registers_back(self):
        self.ok("pokeM GFX_TOOLBAR_HEIGHT 12")
        self.fail_batch("pokeM GFX_TOOLBAR_HEIGHT 13", "pokeM TEXT_MARGIN 5")
        self.assertEqual([12, 0], self.peek("GFX_TOOLBAR_HEIGHT TEXT_MARGIN"))

    def test_wrong_names_and_read_only_registers_are_refused(self):
        self.error("peekM SYS_XMAX", "'SYS_X_MAX'")
        self.error("pokeM sys_x_max 1", "SYS_X_MAX can only be read")


class Sleep(SystemTest):
    def test_clients_are_served_until_the_time_is_up(self):
        events = self.events()
        self.assertEqual("1", self.ok("sys_Sleep 1"))
        self.ok("gfx_PutPixel 1 1 RED")
        self.assertEqual("event wake 0", events.read())

    def test_a_touch_ends_it_and_tells_what_was_left(self):
        events = self.events("json")
        self.ok("sys_Sleep 60000")
        self.ok("inject press 1 1")
        events.read()
        self.assertIn(json_of(events.read())["seconds"], range(59000, 60001))

    def test_wake_ends_only_a_sleep_that_began(self):
        events = self.events()
        self.fail_batch("sys_Sleep 500")
        for line in "wake", "sys_Sleep 0", "wake", "wake", "sys_SetTimer 0 1":
            self.ok(line)
        self.assertEqual(["event wake 0", "event timer 0"], [events.read(), events.read()])


class Options(SystemTest):
    def test_the_model_gives_the_size(self):
        self.start("--headless", "200x100")
        self.assertEqual("tftkit-200x100", self.ok("sys_GetModel"))

    def test_only_listed_pins_and_inputs_can_be_used(self):
        for line in "pin_HI 1", "pin_Read -2147483648", "pin_Set OUTPUT 65", "bus_In", "bus_Out 1":
            self.error(line, "--pin")
        self.error("analogue battery", "--analogue")
        self.start("--headless", "8x8", "--analogue", "battery=none:voltage0")
        self.error("analogue batery", "'battery'")

    def test_wrong_options_are_explained(self):
        for options, cause in (("--pin 1=chip", "N=CHIP:LINE"),
                               ("--pin 65=chip:1", "from 1 to 64"),
                               ("--pin 1=a:1 --pin 1=a:2", "pin 1 twice"),
                               ("--analogue a=device", "NAME=DEVICE:CHANNEL"),
                               ("--analogue a=b:c --analogue A=b:d", "'A' twice"),
                               ("--card absent", "cannot open absent"),
                               ("--card plain", "plain is not a DRM card"),
                               ("--card plain --headless 8x8", "not both")):
            (self.dir / "plain").write_text("")
            headless = [] if "--card" in options else ["--headless", "8x8"]
            run = subprocess.run([BIN / "tftd", "--socket", "other", *headless, *options.split()],
                                 capture_output=True, text=True, env=ENV, cwd=self.dir,
                                 timeout=PATIENCE_S)
            self.assertEqual(1, run.returncode, run.stderr)
            self.assertIn(cause, run.stderr)
            self.assertNotIn("Sanitizer", run.stderr)


main()
