#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""What is on the disk after a kill or a failure at any point. strace picks the point."""
import collections
import contextlib
import fcntl
import os
import random
import re
import resource
import signal
import socket
import subprocess
import threading

from harness import PATIENCE_S, main
from pixxi_host import PixxiTest

DISK_FULL, BAD_NAME, WRITE_FAILED = "13", "20", "23"
CHANGES = "openat,flock,write,pwrite64,ftruncate,fsync,fdatasync,renameat,renameat2,unlinkat"
REPLIES = "sendto,sendmsg"


class DurabilityTest(PixxiTest):
    def options(self):
        self.usual = super().options()
        return self.usual

    def start(self, *options):
        super().start(*options)
        self.ok("file_Mount")

    def restart_after_kill(self):
        self.assertEqual(-signal.SIGKILL, self.tftd.wait(PATIENCE_S))
        self.tftd = None
        self.host.close()
        self.socket.unlink()
        self.start(*self.usual)

    @contextlib.contextmanager
    def traced(self, *options):
        """Yields a list that afterwards holds each call's name and arguments."""
        calls = []
        with subprocess.Popen(["strace", "-y", "-o", self.dir / "trace", "-p", str(self.tftd.pid),
                               f"--trace={CHANGES},{REPLIES}", *options],
                              stderr=subprocess.PIPE, text=True) as strace:
            try:
                self.assertIn("attached", strace.stderr.readline())
                yield calls
            finally:
                strace.terminate()
        calls += re.findall(r"^(\w+)\((.*)", (self.dir / "trace").read_text(), re.M)

    def points(self, job):
        """Runs the job, and returns each of its calls on the card as a name and a count."""
        with self.traced() as calls:
            job()
        seen, points = collections.Counter(), []
        for name, arguments in calls:
            seen[name] += 1
            if "/card" in arguments:
                points.append((name, seen[name]))
        self.assertGreater(len(points), 3)
        return points

    def kill_at(self, point, job):
        with self.traced("--inject=%s:signal=KILL:when=%d" % point):
            with self.assertRaises((AssertionError, ConnectionError), msg=point):
                job()
        self.restart_after_kill()

    def steps(self, job):
        """The syncs, renames and replies of a job, in their order."""
        with self.traced() as calls:
            job()
            # strace may not yet have written the last reply, but has those before it.
            self.ok("help sys_T")
        steps = []
        for name, arguments in calls:
            if name.endswith("sync"):
                steps.append("sync " + re.search(r"([^/]*)>", arguments)[1])
            elif name.startswith("rename"):
                steps.append("rename")
            elif re.match(r"\d+<(socket|UNIX|/dev/ptmx|/dev/pts)", arguments):
                steps.append("reply")
        return steps[:steps.index("reply") + 1]

    def limit_files(self, size):
        resource.prlimit(self.tftd.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    def shot(self, colour):
        self.ok(f"gfx_RectangleFilled 0 0 95 63 {colour}")
        self.ok("screenshot card/shot.png")

    def two_shots(self):
        pictures = []
        for colour in "BLUE", "RED":
            self.shot(colour)
            pictures.append((self.card / "shot.png").read_bytes())
        return pictures

    def append(self, text):
        handle = self.ok("file_Open log a")
        self.assertEqual(str(len(text)), self.ok(f"file_PutS {text} {handle}"))
        self.assertEqual("1", self.ok(f"file_Close {handle}"))

    def test_data_and_directory_are_synced_before_each_acknowledgement(self):
        self.assertEqual(["sync .tftd-scratch-0", "rename", "sync card", "reply"],
                         self.steps(lambda: self.ok("screenshot card/shot.png")))
        for ask in lambda name, word: self.ok(f"{name} {word}"), \
                lambda name, word: getattr(self.host, name)(word):
            handle = int(self.ok("file_Open log w"))
            self.assertEqual(["sync log", "sync card", "reply"],
                             self.steps(lambda: ask("file_Close", handle)))
            self.assertEqual(["sync card", "reply"], self.steps(lambda: ask("file_Erase", "log")))
        self.assertEqual(["sync raw", "reply"], self.steps(self.host.media_Flush))

    def test_a_kill_at_each_call_leaves_the_old_screenshot_or_the_new_and_one_scrap_at_most(self):
        new, old = self.two_shots()
        outcomes = set()
        for point in self.points(lambda: self.shot("BLUE")):
            self.shot("RED")
            self.assertEqual(["shot.png"], os.listdir(self.card))
            self.kill_at(point, lambda: self.shot("BLUE"))
            outcomes.add(((self.card / "shot.png").read_bytes(), len(os.listdir(self.card))))
            self.assertEqual("1", self.ok("file_Count *"))
        self.assertEqual({(old, 1), (old, 2), (new, 1)}, outcomes)

    def test_kills_in_a_row_pile_up_no_scraps(self):
        for number in range(5):
            self.kill_at(("fsync", 1), lambda: self.ok(f"screenshot card/{number}.png"))
        self.assertEqual(1, len(os.listdir(self.card)))

    def test_a_failure_of_each_call_is_reported_and_leaves_a_whole_screenshot(self):
        new, old = self.two_shots()
        for name, count in self.points(lambda: self.shot("BLUE")):
            if name not in ("write", "fsync", "renameat", "renameat2"):
                continue
            self.shot("RED")
            with self.traced(f"--inject={name}:error=ENOSPC:when={count}"):
                self.ok("gfx_RectangleFilled 0 0 95 63 BLUE")
                self.assertEqual("error card/shot.png: No space left on device",
                                 self.client.ask("screenshot card/shot.png"), (name, count))
            self.assertIn((self.card / "shot.png").read_bytes(), (old, new))
            self.assertEqual(["shot.png"], os.listdir(self.card))

    def test_the_scratch_file_of_another_tftd_is_left_alone(self):
        with open(self.card / ".tftd-scratch-0", "w") as other:
            fcntl.flock(other, fcntl.LOCK_EX)
            self.shot("RED")
            self.assertEqual([".tftd-scratch-0", "shot.png"], sorted(os.listdir(self.card)))
        self.assertEqual(("0", BAD_NAME),
                         (self.ok("file_Open .tftd-scratch-1 w"), self.ok("file_Error")))

    def test_a_kill_at_each_call_of_an_append_keeps_what_was_closed(self):
        self.append("first")
        for point in self.points(lambda: self.append("second")):
            before = (self.card / "log").read_bytes()
            self.kill_at(point, lambda: self.append("more"))
            self.assertIn((self.card / "log").read_bytes(), (before, before + b"more"))

    def test_a_failed_sync_is_not_acknowledged(self):
        for count in 1, 2:
            handle = self.ok("file_Open log a")
            with self.traced(f"--inject=fsync:error=EIO:when={count}"):
                self.assertEqual("0", self.ok(f"file_Close {handle}"))
            self.assertEqual(WRITE_FAILED, self.ok("file_Error"))
        with self.traced("--inject=fdatasync:error=EIO"):
            self.assertEqual(0, self.host.media_Flush())

    def test_a_write_that_does_not_fit_adds_nothing_and_its_file_is_not_acknowledged(self):
        self.append("x" * 999)
        self.limit_files(1000)
        for write, failure in ("file_PutW 1", "0"), ("file_PutS abc", "0"), \
                ("file_Write 2 abcd", "0"), ("file_ScreenCapture 0 0 9 9", DISK_FULL):
            handle = self.ok("file_Open log a")
            self.assertEqual((failure, DISK_FULL),
                             (self.ok(f"{write} {handle}"), self.ok("file_Error")))
            self.assertEqual("1 0 999", self.ok(f"file_Tell {handle}"))
            self.assertEqual(("0", DISK_FULL),
                             (self.ok(f"file_Close {handle}"), self.ok("file_Error")))
            self.assertEqual(b"x" * 999, (self.card / "log").read_bytes())

        handle = self.host.file_Open("log", ord("a"))
        self.assertEqual((0, 0), (self.host.file_PutS("abc", handle), self.host.file_Close(handle)))
        handle = self.ok("file_Open log a")
        self.ok(f"file_PutS abc {handle}")
        self.ok("file_Unmount")
        self.assertEqual(DISK_FULL, self.ok("file_Error"))

        self.ok("file_Mount")
        self.append("y")
        self.assertEqual(b"x" * 999 + b"y", (self.card / "log").read_bytes())

    def test_the_card_image_takes_no_half_word_and_the_next_flush_fails(self):
        self.limit_files(1000)
        self.ok("media_SetAdd 0 999")
        self.assertEqual("0", self.ok("media_WriteWord 0xffff"))
        self.assertEqual("0", self.ok("media_WrSector " + "ff" * 512))
        self.assertEqual(bytes(4096), (self.dir / "raw").read_bytes())
        self.assertEqual((0, 1), (self.host.media_Flush(), self.host.media_Flush()))

    def test_a_socket_that_a_kill_left_under_its_first_name_is_no_obstacle(self):
        self.stop()
        with socket.socket(socket.AF_UNIX) as stale:
            stale.bind(f"{self.socket}~")
        self.start(*self.usual)

    def write_until_killed(self, dice, closed, sectors):
        """Notes what has been acknowledged, through the socket and the serial port alike."""
        while True:
            name, data = f"f{dice.randrange(8)}", dice.randbytes(dice.randrange(1, 9000))
            path = self.card / name
            before = path.read_bytes() if path.exists() else b""
            job = dice.randrange(5)
            if job == 0:
                handle = self.ok(f"file_Open {name} a")
                self.ok(f"file_Write {len(data)} {data.hex()} {handle}")
                self.assertEqual("1", self.ok(f"file_Close {handle}"))
                closed[name] = before + data
            elif job == 1:
                handle = self.host.file_Open(name, ord("a"))
                self.host.file_Write(len(data), data, handle)
                self.assertEqual(1, self.host.file_Close(handle))
                closed[name] = before + data
            elif job == 2:
                closed.pop(name, None)
                self.ok(f"file_Erase {name}")
            elif job == 3:
                self.shot(dice.choice(["RED", "BLUE"]))
            else:
                sector, data = dice.randrange(8), dice.randbytes(512)
                sectors[sector].append(data)
                self.host.media_SetSector(0, sector)
                self.assertEqual((1, 1), (self.host.media_WrSector(data), self.host.media_Flush()))
                sectors[sector] = [data]

    def test_a_hundred_seeded_kills_damage_nothing_that_was_acknowledged(self):
        pictures = self.two_shots()
        closed, sectors, checked = {}, [[bytes(512)] for _ in range(8)], 0
        for seed in range(100):
            dice = random.Random(seed)
            killer = threading.Timer(dice.uniform(0, 0.05), self.tftd.kill)
            killer.start()
            with self.assertRaises((AssertionError, OSError)) as ending:
                self.write_until_killed(dice, closed, sectors)
            killer.join()
            if not isinstance(ending.exception, OSError):
                self.assertRegex(str(ending.exception), "not found in ''|hung up")
            self.restart_after_kill()

            for name, content in closed.items():
                self.assertTrue((self.card / name).read_bytes().startswith(content), seed)
            for number, choices in enumerate(sectors):
                self.assertIn((self.dir / "raw").read_bytes()[512 * number:][:512], choices, seed)
            self.assertIn((self.card / "shot.png").read_bytes(), pictures, seed)
            self.assertLessEqual(len(list(self.card.glob(".*"))), 1, seed)
            checked += len(closed)
        self.assertGreater(checked, 50)


main()
