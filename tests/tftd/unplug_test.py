#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""A serial port that goes and comes back, and --wait. A pty stands in for the adapter."""
import fcntl
import os
import signal
import subprocess
import time
from pathlib import Path

from harness import BIN, ENV, PATIENCE_S, main
from media_files import RED, pixels
from pixxi_host import PixxiTest, encode

PORT = "serial/by-id/adapter"


class UnplugTest(PixxiTest):
    def options(self):
        self.plug_adapter()
        return ["--headless", "96x64", "--protocol", "pixxi", "--serial", PORT]

    def plug_adapter(self):
        (self.dir / PORT).parent.mkdir(parents=True)
        self.plug_in(PORT)

    def pull_adapter(self):
        """udev removes the directories with their last link."""
        (self.dir / PORT).unlink()
        (self.dir / "serial/by-id").rmdir()
        (self.dir / "serial").rmdir()
        self.host.close()

    def wake_ups(self, seconds):
        counts = Path(f"/proc/{self.tftd.pid}/schedstat")
        before = int(counts.read_text().split()[2])
        time.sleep(seconds)
        return int(counts.read_text().split()[2]) - before

    def falls_idle(self):
        deadline = time.monotonic() + PATIENCE_S / 4
        while self.wake_ups(2.5):
            self.assertLess(time.monotonic(), deadline, "tftd keeps waking")

    def test_the_port_is_taken_again_with_its_rate_and_without_half_a_request(self):
        self.host.setbaudWait(13)
        self.host.write(encode("gfx_Circle", 1, 2, 3, 4)[:5])
        self.pull_adapter()
        self.await_log("has gone")
        self.ok("gfx_PutPixel 3 3 RED")
        self.plug_adapter()
        self.await_log("is back")
        self.in_step()
        self.assertEqual(115200, self.baud())
        self.assertEqual([RED], pixels(self.screen(), 3, 3, 1))

    def test_waiting_for_it_costs_no_wake_ups(self):
        self.pull_adapter()
        self.await_log("has gone")
        self.falls_idle()
        self.plug_adapter()
        self.await_log("is back")
        self.in_step()

    def test_a_port_that_another_program_has_is_explained_once_and_taken_when_free(self):
        self.pull_adapter()
        self.await_log("has gone")
        self.plug_in("other")
        with open(os.open(self.dir / "other", os.O_RDWR | os.O_NOCTTY)) as other:
            fcntl.flock(other, fcntl.LOCK_EX)
            (self.dir / PORT).parent.mkdir(parents=True)
            (self.dir / "other").rename(self.dir / PORT)
            self.await_log("has locked it; still waiting")
            self.assertLess(self.wake_ups(3), 10)
        self.await_log("is back")
        self.in_step()
        self.assertEqual(1, self.log().count("still waiting"))

    def test_a_port_that_keeps_going_leaks_nothing_and_does_not_flood_the_log(self):
        def descriptors():
            return [os.path.realpath(link)
                    for link in Path(f"/proc/{self.tftd.pid}/fd").iterdir()]

        def await_port(node, held):
            deadline = time.monotonic() + PATIENCE_S
            while any(link.split()[0] == node for link in descriptors()) != held:
                self.assertLess(time.monotonic(), deadline)
                time.sleep(0.002)

        before = len(descriptors())
        for _ in range(100):
            node = os.readlink(self.dir / PORT)
            self.pull_adapter()
            await_port(node, False)
            self.plug_adapter()
            await_port(os.readlink(self.dir / PORT), True)
            # This returns only once tftd has set the port up.
            self.ok("sys_T")
            self.in_step()
        self.assertEqual(before, len(descriptors()))
        self.assertLess(self.log().count("\n"), 150)

    def test_wait_lets_the_port_and_the_touchscreen_come_after_the_start(self):
        self.stop()
        self.pull_adapter()
        self.start("--wait", "--headless", "96x64", "--protocol", "pixxi", "--serial", PORT,
                   "--touch", "input/absent")
        self.await_log("No such file or directory; waiting for it", 2)
        self.plug_adapter()
        self.await_log("is there")
        self.in_step()

    def test_wait_makes_no_socket_without_the_card_and_ends_well_on_a_signal(self):
        with open(self.dir / "log", "a") as log:
            tftd = subprocess.Popen([BIN / "tftd", "--wait", "--card", "dri/card0", "--socket",
                                     "other"], cwd=self.dir, env=ENV, stderr=log)
        self.addCleanup(tftd.wait)
        self.addCleanup(tftd.kill)
        self.await_log("cannot open dri/card0")
        self.assertFalse((self.dir / "other").exists())
        tftd.send_signal(signal.SIGTERM)
        self.assertEqual(0, tftd.wait(PATIENCE_S))


main()
