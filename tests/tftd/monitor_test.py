#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The system monitor example, on this machine's /proc and on one whose numbers are known."""
import os
import shutil
import subprocess

from PIL import ImageChops

from harness import BIN, ENV, PATIENCE_S, TOP, TftdTest, main

EXAMPLES = TOP / "tools/examples"

# In place of sleep: the first call moves the counters on, and the second ends the loop.
SLEEP = """#!/bin/sh
[ ! -e slept ] && touch slept && cp -R later/. proc
"""


def write_proc(directory, cores, received, sent):
    """Each core is its busy and idle ticks."""
    (directory / "net").mkdir(parents=True)
    rows = [("cpu ", *map(sum, zip(*cores)))] + [(f"cpu{i}", *core) for i, core in enumerate(cores)]
    (directory / "stat").write_text("".join(
        f"{name} {busy - 20} 5 10 {idle - 7} 7 2 3 0 0 0\n" for name, busy, idle in rows
    ) + "intr 1 2 3\n")
    (directory / "net/dev").write_text(
        "Inter-|   Receive |  Transmit\n face |bytes    packets|bytes    packets\n" + "".join(
            f"  {name}:{received} 1 0 0 0 0 0 0 {sent} 1 0 0 0 0 0 0\n"
            for name in ("lo", "eth0", "wlan0")))
    (directory / "meminfo").write_text("MemTotal: 8000 kB\nMemFree: 9 kB\nMemAvailable: 6000 kB\n")
    (directory / "loadavg").write_text("1.25 0.50 0.10 1/99 1234\n")
    (directory / "uptime").write_text("183845.20 5.00\n")


class Monitor(TftdTest):
    def update_once(self, *args):
        (self.dir / "later").mkdir(exist_ok=True)
        (self.dir / "sleep").write_text(SLEEP)
        (self.dir / "sleep").chmod(0o755)
        env = dict(ENV, TFTD_SOCKET=str(self.socket), PATH=f"{self.dir}:{BIN}:{ENV['PATH']}")
        done = subprocess.run([EXAMPLES / "monitor.sh", *args], cwd=self.dir, env=env,
                              capture_output=True, timeout=PATIENCE_S)
        self.assertEqual((0, b"", b""), (done.returncode, done.stdout, done.stderr))

    def test_it_shows_the_rates_between_two_readings(self):
        old = 2 ** 40
        write_proc(self.dir / "proc", [(old, old), (old, old)], old, old)
        write_proc(self.dir / "later", [(old + 150, old + 50), (old + 10, old + 190)],
                   old + 30000, old + 4000)
        self.update_once("2", "proc")
        for name, expected in dict(cpu="40", cores="75 5", network="30 4", memory="25",
                                   load="1.25", uptime='"up 2 d 3 h 4 min"').items():
            self.assertEqual(expected, self.ok(f"get {name}"), name)

    def test_counters_that_start_again_give_no_negative_rate(self):
        write_proc(self.dir / "proc", [(900, 900)], 5000, 5000)
        write_proc(self.dir / "later", [(100, 100)], 10, 10)
        self.update_once("1", "proc")
        self.assertEqual(["0", "0 0"], [self.ok("get cpu"), self.ok("get network")])

    def test_it_reads_this_machine(self):
        self.ok(f"load {EXAMPLES}/monitor.yaml")
        empty = self.screen()
        self.update_once()
        self.assertTrue(ImageChops.difference(empty, self.screen()).getbbox())
        self.assertEqual(os.uname().nodename, self.ok("get host"))
        self.assertTrue(0 < float(self.ok("get memory")) < 100)
        disk = shutil.disk_usage("/")
        self.assertAlmostEqual(100 * disk.used / (disk.used + disk.free),
                               float(self.ok("get disk")), delta=2)


main()
