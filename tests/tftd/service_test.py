#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The socket, its protocol, batches and events."""
import json
import os
import random
import select
import socket
import stat
import subprocess

from harness import BIN, ENV, TOP, TftdTest, main

RED = (255, 0, 0)
BLACK = (0, 0, 0)


class Lines(TftdTest):
    def test_names_match_in_any_case_and_colours_in_each_form(self):
        for colour, number in (("red", 63488), ("2016", 2016), ("#0000FF", 31), ("0xffff", 65535)):
            self.ok(f"GFX_putpixel 1 1 {colour}")
            self.assertEqual(str(number), self.ok("gfx_GetPixel 1 1"))

    def test_each_fault_is_named(self):
        self.error("gfx_Circel 1 2 3 RED", "'gfx_Circel'", "nearest is 'gfx_Circle'")
        self.error("gfx_Circle 1 2 3 REDD", "COLOUR", "nearest is 'RED'")
        self.error("gfx_Circle 1 2 3", "COLOUR is missing", "usage: gfx_Circle X Y")
        self.error("gfx_Circle 1 2 3 RED 5", "5 is one word too many")
        self.error("gfx_Circle 1.5 2 3 RED", "'1.5' is not a whole number")
        self.error("gfx_Circle 99999999999999999999 2 3 RED", "32 bits")
        self.error("gfx_Circle 1 2 3 65536", "0 to 65535")
        self.error("gfx_Polygon 2000000000 1 2", "2000000000")
        self.error('help "open', "not closed")
        self.error(b"help caf\xe9", "0xe9", "Windows-1252")
        self.error(b"help \0", "NUL")

    def test_blank_lines_comments_marks_and_crlf_get_one_reply_each(self):
        for line in (b"", b"# note", b"\xef\xbb\xbfgfx_Cls", b"gfx_Cls\r", b"gfx_Cls # note"):
            self.assertEqual("ok", self.client.ask(line))

    def test_a_line_past_the_limit_gets_one_error_and_the_next_is_read(self):
        for size in (65537, 3000000):
            self.assertIn("limit of 65536", self.client.ask("x" * size))
            self.assertEqual("0", self.ok("gfx_GetPixel 0 0"))

    def test_user_text_cannot_forge_a_reply_or_be_a_format(self):
        reply = self.client.ask(r'"x\nok\u2028%n%s"')
        self.assertIn(r"'x\nok\u2028%n%s'", reply)
        self.assertEqual("0", self.ok("gfx_GetPixel 0 0"))

    def test_random_lines_always_get_exactly_one_reply(self):
        rng = random.Random(5)
        names = [name for name in json.loads(self.ok("commands")).split()
                 if name.startswith(("gfx_", "txt_", "touch_", "put", "char"))]
        words = ["0", "1", "3", "-1", "100", "2147483647", "-2147483648", "RED", '"', "''", "é"]
        for _ in range(3000):
            line = " ".join([rng.choice(names), *rng.choices(words, k=rng.randrange(9))])
            self.assertRegex(self.client.ask(line), "^(ok$|ok |error )", line)
        self.assertIn("DIRECTORY", self.ok("help cd"))


class Batches(TftdTest):
    def test_nothing_shows_until_the_end_and_others_go_on_meanwhile(self):
        batch = self.connect()
        for line in ("begin", "gfx_PutPixel 0 0 RED", "gfx_GetPixel 0 0", "gfx_Get 0"):
            self.assertEqual("ok", batch.ask(line))
        self.assertEqual("0", self.ok("gfx_GetPixel 0 0"))
        self.assertEqual("ok 63488 479", batch.ask("end"))
        self.assertEqual("63488", self.ok("gfx_GetPixel 0 0"))

    def test_a_failed_batch_leaves_picture_state_and_events_as_they_were(self):
        events = self.events()
        for fault in ("nonsense", "screenshot /no/such/place.png", "begin", "events"):
            for line in ("begin", "gfx_ScreenMode 2", "gfx_PutPixel 0 0 RED", "inject press 1 1",
                         "gfx_Clipping 1", fault):
                self.client.ask(line)
            self.assertRegex(self.client.ask("end"), "^error line 5: ")
            self.assertEqual([(480 * 320, BLACK)], self.screen().getcolors())
            self.assertEqual("479", self.ok("gfx_Get 0"))
        self.ok("inject press 7 8")
        self.assertEqual("event touch press 7 8", events.read())

    def test_a_batch_that_is_abandoned_or_too_big_does_nothing(self):
        gone = self.connect()
        gone.ask("begin")
        gone.ask("gfx_PutPixel 0 0 RED")
        gone.close()
        self.ok("begin")
        self.ok("gfx_PutPixel 0 0 RED")
        for _ in range(140):
            self.client.ask("#" * 60000)
        self.assertIn("over its limit", self.client.ask("end"))
        self.assertEqual("0", self.ok("gfx_GetPixel 0 0"))


class Clients(TftdTest):
    def test_one_that_never_reads_stalls_nobody(self):
        deaf = self.connect()
        deaf.socket.setblocking(False)
        with self.assertRaises(BlockingIOError):
            for _ in range(100000):
                deaf.socket.send(b"help\n" * 1000)
        self.assertEqual("0", self.ok("gfx_GetPixel 0 0"))

    def test_a_listener_that_falls_far_behind_is_dropped(self):
        events = self.events()
        self.assertEqual(0, self.tftctl("-", stdin=b"inject move 100 100\n" * 50000).returncode)
        hung_up = select.poll()
        hung_up.register(events.socket, select.POLLHUP)
        for _ in range(600):
            self.ok("inject move 1 1")
            if hung_up.poll(100):
                break
        self.assertLess(len(events.lines.readlines()), 50000)

    def test_a_listener_that_reads_gets_all_of_a_large_batch(self):
        events = self.events()
        self.assertEqual(0, self.tftctl("-", stdin=b"inject move 100 100\n" * 50000).returncode)
        self.assertEqual({"event touch move 100 100"}, {events.read() for _ in range(50000)})

    def test_a_batchs_results_have_a_limit(self):
        self.assertIn(b"over their limit", self.tftctl("-", stdin=b"help\n" * 999).stderr)

    def test_what_was_sent_before_hanging_up_is_done(self):
        brief = self.connect()
        brief.socket.sendall(b"gfx_PutPixel 0 0 RED\ngfx_GetPixel 0 0")
        brief.socket.shutdown(socket.SHUT_WR)
        self.assertEqual(["ok\n", "ok 63488\n"], brief.lines.readlines())

    def test_socat_is_a_client(self):
        done = subprocess.run(["socat", "-t", "60", "-", f"UNIX-CONNECT:{self.socket}"],
                              input=b"gfx_Get 1\n", capture_output=True)
        self.assertEqual(b"ok 319\n", done.stdout)

    def test_events_come_as_words_or_json(self):
        words, objects = self.events(), self.events("json")
        self.ok("inject press 3 4")
        self.assertEqual("event touch press 3 4", words.read())
        self.assertEqual({"type": "touch", "phase": "press", "x": 3, "y": 4},
                         json.loads(objects.read().removeprefix("event ")))


class Starting(TftdTest):
    def refusal(self, *options):
        done = subprocess.run([BIN / "tftd", *options], capture_output=True, text=True, env=ENV)
        self.assertEqual(1, done.returncode)
        return done.stderr

    def test_the_socket_is_for_owner_and_group_and_goes_with_tftd(self):
        self.assertEqual(0o660, stat.S_IMODE(os.stat(self.socket).st_mode))
        self.stop()
        self.assertFalse(self.socket.exists())

    def test_a_live_socket_or_a_file_is_left_alone(self):
        self.assertIn("another tftd", self.refusal("--headless", "8x8", "--socket", self.socket))
        (self.dir / "file").write_text("mine")
        self.assertIn("not a socket",
                      self.refusal("--headless", "8x8", "--socket", self.dir / "file"))
        self.assertEqual("mine", (self.dir / "file").read_text())

    def test_bad_options_are_named(self):
        other = ("--socket", self.dir / "other")
        self.assertIn("480x320", self.refusal("--headless", "big", *other))
        self.assertIn("4096", self.refusal("--headless", "5000x10", *other))
        self.assertIn("no group", self.refusal("--headless", "8x8", "--group", "no such", *other))

    def test_the_generated_pages_are_current(self):
        for page, option in (("commands", ["--list-commands", "markdown"]),
                             ("widgets", ["--list-widgets"]),
                             ("pixxi-opcodes", ["--list-opcodes"])):
            text = subprocess.check_output([BIN / "tftd", *option], text=True, env=ENV)
            self.assertTrue(text == (TOP / f"Documentation/{page}.md").read_text(), "make docs")


main()
