#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The serial link: its options, hosts that come and go, noise, and rates."""
import fcntl
import os
import random
import subprocess
import termios
import threading
import time

from harness import BIN, ENV, PATIENCE_S, main
from media_files import BLACK, RED, pixels
from pixxi_host import ACK, NAK, PixxiTest, encode

TIOCGEXCL = 0x80045440


class LinkTest(PixxiTest):
    def refused(self, *options):
        done = subprocess.run([BIN / "tftd", "--headless", "8x8", "--socket", "other", *options],
                              cwd=self.dir, env=ENV, capture_output=True, text=True,
                              timeout=PATIENCE_S)
        self.assertEqual(1, done.returncode)
        return done.stderr

    def test_wrong_options_are_named(self):
        pixxi = ["--protocol", "pixxi", "--serial"]
        for options, words in [
                (["--serial", "pty:a"], "needs --protocol"),
                (["--protocol", "pixxi"], "needs --serial"),
                (["--serial", "pty:a", "--protocol", "pixi"], "the nearest is 'pixxi'"),
                ([*pixxi, "pty:"], "needs the path"),
                ([*pixxi, "pty:a", "--baud", "299"], "300 to 2187500"),
                ([*pixxi, "pty:a", "--baud", "2187501"], "300 to 2187500"),
                ([*pixxi, "pty:a", "--serial-gap", "0"], "--serial-gap is 0"),
                ([*pixxi, "none"], "none: No such file"),
                ([*pixxi, "raw"], "raw: it is not a serial port"),
                ([*pixxi, "pty:raw"], "exists and is not a link to a pty")]:
            self.assertIn(words, self.refused(*options))
        self.assertEqual(4096, (self.dir / "raw").stat().st_size)

    def test_the_link_is_for_owner_and_group_and_goes_with_tftd(self):
        link = self.dir / "link"
        self.assertEqual((0o660, os.getegid()), (link.stat().st_mode & 0o777, link.stat().st_gid))
        self.stop()
        self.assertFalse(link.is_symlink())

    def test_the_link_of_a_killed_tftd_is_taken_over(self):
        self.tftd.kill()
        self.tftd.wait()
        self.tftd = None
        self.socket.unlink()
        self.start(*self.LINK)
        self.in_step()

    def test_a_link_in_use_is_left_alone(self):
        self.assertIn("is in use", self.refused("--protocol", "pixxi", "--serial", "pty:link"))
        self.assertTrue((self.dir / "link").exists())

    def test_a_hosts_claim_to_the_pty_ends_with_it(self):
        fcntl.ioctl(self.host.fd, termios.TIOCEXCL)
        self.host.write(b"\xff")
        self.host.close()
        self.await_log("dropped 1 bytes")
        self.ok("sys_T")
        self.host = self.open("link")
        self.assertEqual(bytes(4), fcntl.ioctl(self.host.fd, TIOCGEXCL, bytes(4)))
        self.in_step()

    def test_a_host_that_restarts_during_a_sleep_wakes_the_display(self):
        self.start(*self.LINK, "--serial-gap", "20")
        events = self.events()
        self.host.write(encode("gfx_Cls") + encode("sys_Sleep", 0))
        self.assertEqual(ACK, self.host.read(1))
        time.sleep(0.1)
        self.host.write(b"X")
        self.assertEqual(NAK, self.host.read(1))
        self.assertEqual("event wake 0", events.read())
        self.in_step()

    def test_zeros_one_by_one_end_noise_even_on_a_slow_line(self):
        self.start(*self.LINK, "--baud", "300")
        self.host.write(b"\xfe\0")
        for _ in range(20):
            if self.host.ready(0.1):
                break
            self.host.write(b"\0")
        else:
            self.fail("the zeros were taken for more noise")

    def test_the_probe_gets_one_nak(self):
        for probe in b"X", b"XX":
            self.host.write(probe)
            self.assertEqual(NAK, self.host.read(1))
            self.in_step()
        self.host.write(b"XX" + encode("gfx_Cls"))
        self.assertEqual(NAK + ACK, self.host.read(2))

    def test_zeros_find_a_boundary(self):
        self.host.write(b"\xff\xc0\0\0\0\0" + b"\0\0")
        self.assertEqual(ACK + b"\0\0" + ACK + b"\0\x09", self.host.read(6))

    def test_the_fields_of_an_unknown_request_are_not_run(self):
        self.host.write(b"\xff\x70" + encode("gfx_PutPixel", 0, 0, 0xf800))
        self.assertEqual(NAK, self.host.read(1))
        self.in_step()
        self.assertEqual([BLACK], pixels(self.screen(), 0, 0, 1))
        self.assertIn("no opcode begins with ff 70", self.log())

    def test_half_a_request_is_dropped_without_a_reply(self):
        self.host.write(encode("gfx_PutPixel", 0, 0, 0xf800)[:5])
        self.await_log("dropped 5 bytes")
        self.in_step()

    def test_the_gap_can_be_lengthened_for_a_slow_host(self):
        self.start(*self.LINK, "--serial-gap", "60000")
        self.host.write(b"\x00")
        time.sleep(0.7)
        self.host.write(b"\x1b")
        self.assertEqual(0x0100, self.host.reply("sys_GetVersion"))

    def test_the_link_recovers_from_any_noise(self):
        self.start(*self.LINK, "--serial-gap", "20")
        dice = random.Random(4)
        for _ in range(20):
            self.host.write(dice.choices(b"\x00\x00\xff\xff\xfe\x13\x18\x23\xc8X\x81",
                                         k=dice.randrange(1, 40)))
            for _ in range(10):
                self.host.drain(0.06)
                self.host.write(encode("sys_GetVersion"))
                if self.host.drain(0.06) == ACK + b"\x01\x00":
                    break
            else:
                self.fail("the link stayed out of step")

    def test_a_request_over_the_limits_gets_one_nak(self):
        self.start(*self.LINK, "--baud", "300")
        for request in (encode("putstr", "a" * 70000),
                        encode("blitComtoDisplay", 0, 0, 65535, 65535, bytes(999))):
            self.host.write(request)
            self.assertEqual(NAK, self.host.read(1))
            self.in_step()
        self.assertIn("putstr is over the limit", self.log())

    def test_a_new_host_gets_nothing_of_the_last_one(self):
        self.start(*self.LINK, "--serial-gap", "60000")
        for count in range(1, 4):
            self.host.write(encode("sys_GetModel") + b"\xff\xc1\0")
            self.assertTrue(self.host.ready(PATIENCE_S))
            self.host.close()
            self.await_log("dropped 3 bytes", count)
            self.ok("sys_T")
            self.host = self.open("link")
            self.in_step()

    def test_a_host_that_comes_straight_back_is_answered(self):
        for turn in range(60):
            self.host.close()
            if turn % 2:
                self.ok("sys_T")
            self.host = self.open("link")
            self.in_step()

    def test_what_a_host_sent_before_it_went_is_done(self):
        self.host.write(encode("sys_Sleep", 0) + encode("gfx_PutPixel", 0, 0, 0xf800) + b"\xff")
        self.host.close()
        self.await_log("dropped 1 bytes")
        self.assertEqual([RED], pixels(self.screen(), 0, 0, 1))

    def test_tftd_sleeps_with_a_host_and_without(self):
        def wake_ups():
            self.ok("sys_T")
            time.sleep(0.2)
            with open(f"/proc/{self.tftd.pid}/schedstat") as counts:
                before = counts.read()
                time.sleep(0.5)
                counts.seek(0)
                return before, counts.read()

        self.in_step()
        self.assertEqual(*wake_ups())
        self.host.close()
        self.assertEqual(*wake_ups())

    def test_a_host_that_reads_late_loses_nothing_and_stalls_nobody(self):
        sender = threading.Thread(target=self.host.write, args=(
            (encode("media_SetAdd", 0, 0) + encode("media_RdSector")) * 2000,), daemon=True)
        sender.start()
        time.sleep(0.3)
        self.assertEqual("95", self.ok("gfx_Get 0"))
        expected = (ACK + ACK + b"\0\1" + bytes(512)) * 2000
        self.assertTrue(expected == self.host.read(len(expected)))

    def test_failures_do_not_flood_the_log(self):
        for _ in range(200):
            self.host.txt_Width(99)
        self.assertIn("text width must be from 1 to 16, not 99", self.log())
        self.assertLess(self.log().count("\n"), 100)

    def test_a_port_takes_any_rate_and_the_host_may_change_it(self):
        self.plug_in()
        self.start("--headless", "96x64", "--protocol", "PIXXI", "--serial", "uart", "--baud",
                   "2187500")
        self.assertEqual(2187500, self.baud())
        self.assertIn("has locked it", self.refused("--protocol", "pixxi", "--serial", "uart"))
        for index, baud in (13, 115200), (19, 703125):
            self.host.setbaudWait(index)
            self.assertEqual(baud, self.baud())
        self.host.write(encode("setbaudWait", 20))
        self.assertEqual(NAK, self.host.read(1))
        self.assertEqual(703125, self.baud())


if __name__ == "__main__":
    main()
