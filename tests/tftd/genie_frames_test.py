#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""ViSi-Genie's frames: checksums, strings, magic, the faults of hosts, and recovery."""
import json
import os
import random
import struct

from genie_host import (ACK, COOL_GAUGE, FORM, GAUGE, I_LABEL, LED_DIGITS, MAGIC, NAK, SLIDER,
                        STRINGS, USER_LED, GenieTest, Host, counted, event, frame, valued, write)
from harness import TOP, main


class FramesTest(GenieTest):
    def setUp(self):
        super().setUp()
        self.load("type: bar, name: bar", "type: label, name: text, text: First")

    def text(self):
        word = self.ok("get text")
        return json.loads(word) if word.startswith('"') else word

    def test_the_example_frames_of_the_protocol(self):
        self.load_text("forms: [{widgets: [{type: bar, name: bar}]}, {name: b}, {name: c}]")
        before = self.screen().tobytes()
        self.assertEqual(ACK, self.host.ask(bytes.fromhex("01 0B 00 00 32 38")))
        self.assertEqual("50", self.ok("get bar"))
        self.assertNotEqual(before, self.screen().tobytes())
        self.write(FORM, 2, 0)
        self.assertEqual("c", self.ok("form"))
        self.assertEqual(bytes.fromhex("05 0A 00 00 02 0D"),
                         self.host.ask(bytes.fromhex("00 0A 00 0A")))
        self.refused(write(FORM, 3, 0), "Form3")

    def test_a_ping_is_answered_even_without_a_screen(self):
        self.ok("unload")
        self.assertEqual(0, self.read(FORM, 0))
        self.refused(write(GAUGE, 0, 1), "--screen")
        self.refused(counted(0x02, 0, b"a"), "--screen")

    def test_each_unknown_code_gets_one_nak(self):
        codes = bytes(set(range(256)) - {0x00, 0x01, 0x02, 0x03, 0x04, 0x08, 0x09, 0x0c})
        self.host.write(codes)
        self.assertEqual([NAK] * len(codes), self.host.unasked())

    def test_a_wrong_checksum_gets_one_nak_and_changes_nothing(self):
        events = self.events()
        for request in (write(GAUGE, 0, 9), frame(0x00, GAUGE, 0), frame(0x04, 3),
                        *(counted(code, 0, payload) for code in (0x02, 0x03, 0x08, 0x09, 0x0c)
                          for payload in (b"ab", b"abcdef"))):
            self.host.write(request[:-1] + bytes([request[-1] ^ 0x40]))
            self.assertEqual([NAK], self.host.unasked(), request.hex(" "))
        self.assertEqual(("0", "First", "15"),
                         (self.ok("get bar"), self.text(), self.ok("gfx_Contrast 15")))
        self.assertEqual("ok", events.ask(""))
        self.assertIn("wrong checksum", self.log())

    def test_missing_objects_are_refused_unless_the_file_says_otherwise(self):
        self.refused(write(GAUGE, 1, 5), "Gauge1: the screen file has no such object")
        self.refused(frame(0x00, SLIDER, 0), "Slider0")
        self.refused(counted(0x02, 1, b"a"), "Strings1")
        self.refused(write(68, 0, 5), "no object type 68")
        self.load("type: bar", top="genie: {strict: false}")
        self.write(GAUGE, 1, 5)
        self.acked(counted(0x02, 1, b"a"))
        self.assertEqual(0, self.read(SLIDER, 0))

    def test_frames_may_be_split_anywhere(self):
        for request in (write(GAUGE, 0, 7), counted(0x02, 0, b"split"),
                        counted(0x09, 0, b"abcd"), frame(0x04, 15)):
            for cut in range(1, len(request)):
                self.host.write(request[:cut])
                # A round trip, in which tftd reads the first part.
                self.ok("form")
                self.acked(request[cut:])
        self.assertEqual(("7", "split"), (self.ok("get bar"), self.text()))

    def test_a_burst_is_answered_in_order_and_its_end_is_drawn(self):
        self.host.write(b"".join(write(GAUGE, 0, n % 101) + frame(0x00, GAUGE, 0)
                                 for n in range(300)))
        for n in range(300):
            self.assertEqual((ACK, valued(0x05, GAUGE, 0, n % 101)),
                             (self.host.receive(), self.host.receive()))
        drawn = self.screen().tobytes()
        self.ok("redraw")
        self.assertTrue(drawn == self.screen().tobytes())

    def test_half_a_frame_gets_a_nak_and_the_next_frame_works(self):
        for value, half in enumerate((b"\x01", write(GAUGE, 0, 99)[:5], b"\x02\x00\xff abc"), 1):
            self.assertEqual(NAK, self.host.ask(half))
            self.write(GAUGE, 0, value)
            self.assertEqual(value, self.read(GAUGE, 0))

    def test_the_link_recovers_from_noise(self):
        self.host.write(random.Random(6).randbytes(2000))
        # As hosts do, it pings until it is answered. The index tells the answers apart.
        for index in range(200, 256):
            self.host.write(frame(0x00, FORM, index))
            if self.host.heard(valued(0x05, FORM, index, 0)):
                break
        self.write(GAUGE, 0, 61)
        self.assertEqual("61", self.ok("get bar"))

    def test_a_host_may_close_the_link_and_come_back(self):
        self.write(GAUGE, 0, 12)
        self.host.close()
        self.ok("form")
        self.host = Host(self.dir / "link")
        self.addCleanup(self.host.close)
        self.assertEqual(12, self.read(GAUGE, 0))

    def test_contrast_sets_the_backlight(self):
        for level, kept in (0, 0), (7, 7), (15, 15), (200, 15):
            self.acked(frame(0x04, level))
            self.assertEqual(str(kept), self.ok("gfx_Contrast 1"))

    def test_strings_with_or_without_a_terminator_in_any_encoding(self):
        for code in 0x02, 0x0c:
            for payload, text in ((b"two  words", "two  words"), (b"ended\0", "ended"),
                                  (b"cut\0off", "cut"), (b"", ""), (b"21\xb0C", "21°C"),
                                  ("21 µs €".encode(), "21 µs €"), (b"\0", ""),
                                  (b"a\r\nb\rc\nd\te\x07", "a\nb\nc\nd e"),
                                  (b"x" * 255, "x" * 255), (b"\xe9" * 255, "é" * 127)):
                self.acked(counted(code, 0, payload))
                self.assertEqual(text, self.text())

    def test_unicode_strings(self):
        for text in "Привет", "é", "温度 😀", "ﾀﾁﾂ", "￥100", "":
            for end in "", "\0":
                self.acked(counted(0x03, 0, (text + end).encode("utf-16-be")))
                self.assertEqual(text, self.text())
        self.acked(counted(0x03, 0, b"\xd8\x00\x00a\xdc\x00"))
        self.assertEqual("\ufffda\ufffd", self.text())
        self.acked(counted(0x03, 0, "温".encode("utf-16-be") * 255))
        self.assertEqual("温" * 85, self.text())

    def test_unicode_as_the_pi_library_widens_it(self):
        for text, encoding in ("café", "latin-1"), ("20 °C → П", "utf-8"):
            for char in "bB":
                narrow = text.encode(encoding)
                units = [unit & 0xffff for unit in struct.unpack(f"{len(narrow)}{char}", narrow)]
                self.acked(counted(0x02, 0, b""))
                self.acked(counted(0x03, 0, struct.pack(f">{len(units)}H", *units)))
                self.assertEqual(text, self.text())

    def test_a_label_is_restored_and_stored_texts_are_picked(self):
        self.acked(counted(0x0c, 0, b"Second"))
        self.write(I_LABEL, 0, 0xffff)
        self.assertEqual("First", self.text())
        self.load("type: label, name: text, genie: {texts: [Idle, 'Run, fast', Stop]}")
        self.write(STRINGS, 0, 1)
        self.refused(write(STRINGS, 0, 3), "no text 3")
        self.assertEqual(("Run, fast", 1), (self.text(), self.read(STRINGS, 0)))

    def test_magic_frames_reach_clients(self):
        events, as_json = self.events(), self.events("json")
        self.acked(counted(0x08, 3, b"\x00\x06\xff"))
        self.assertEqual("event magic 3 bytes 0006ff", events.read())
        self.assertEqual({"type": "magic", "index": 3, "items": "bytes", "data": "0006ff"},
                         json.loads(as_json.read().removeprefix("event ")))
        longest = os.urandom(510)
        for request, line in ((counted(0x09, 255, longest), f"255 words {longest.hex()}"),
                              (counted(0x08, 0, b""), '0 bytes ""'),
                              (write(MAGIC, 2, 0x1234), "2 words 1234")):
            self.acked(request)
            self.assertEqual("event magic " + line, events.read())

    def test_magic_frames_as_the_pi_library_miscounts_them(self):
        events = self.events()
        for code, count, payload in ((0x08, 1, b"longer"), (0x08, 2, b"a"), (0x09, 2, b"abcd"),
                                     (0x09, 1, b"abcdefgh")):
            self.acked(bytes([code]) + frame(0x08, 4, count, *payload)[1:])
            self.assertEqual(f"event magic 4 {'bytes' if code == 0x08 else 'words'} "
                             + payload.hex(), events.read())
        self.assertEqual([], self.host.unasked())

    def test_clients_send_magic_reports(self):
        longest = os.urandom(510)
        for line in "1 bytes 0615", f"2 words {longest.hex()}", '3 bytes ""':
            self.ok("magic " + line)
        self.assertEqual([counted(0x0a, 1, b"\x06\x15"), counted(0x0b, 2, longest),
                          counted(0x0a, 3, b"")], self.host.unasked())
        self.error("magic 0 words 010203", "four hexadecimal digits")
        self.error("magic 0 bytes " + "00" * 256, "up to 255 items, not 256")
        self.load("type: bar", top="genie: {magic-limit: 100}")
        self.error("magic 0 words " + "00" * 102, "magic-limit, 100")
        self.assertEqual([], self.host.unasked())

    def test_the_demo_screen_serves_the_demo_sketch(self):
        self.start(*self.options(), "--screen", TOP / "tools/examples/genie-demo.yaml")
        self.acked(frame(0x04, 15))
        self.acked(counted(0x02, 0, b"v1.5.3"))
        self.write(COOL_GAUGE, 0, 64)
        self.write(USER_LED, 0, not self.read(USER_LED, 0))
        self.tap(*self.spot("slider", 0.99, 0.7))
        self.assertEqual([event(SLIDER, 0, 99)], self.host.unasked())
        self.write(LED_DIGITS, 0, 99)
        self.assertEqual(["v1.5.3", "64", "1", "99"],
                         [self.ok(f"get {name}") for name in ("version", "gauge", "led", "digits")])


main()
