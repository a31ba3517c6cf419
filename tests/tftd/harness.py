# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs a headless tftd, built with ASan and UBSan, for each test, and prints TAP."""
import io
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from PIL import Image

TOP = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TFTD_BIN", TOP / "build/asan/bin"))
PATIENCE_S = 60

# fontconfig and cairo keep their caches until the process ends.
ENV = dict(os.environ,
           LSAN_OPTIONS=f"suppressions={TOP}/tests/tftd/leaks.txt:print_suppressions=0")


class Client:
    """A connection that speaks the protocol by hand."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE_S)
        self.socket.connect(str(path))
        self.lines = self.socket.makefile("r", encoding="utf-8", newline="\n")

    def read(self):
        return self.lines.readline().rstrip("\n")

    def ask(self, line):
        self.socket.sendall((line if isinstance(line, bytes) else line.encode()) + b"\n")
        return self.read()

    def close(self):
        self.lines.close()
        self.socket.close()


class TftdTest(unittest.TestCase):
    """self.dir is scratch space and the directory of tftd and tftctl."""

    def options(self):
        """Override it to give tftd more options."""
        return ["--headless", "480x320"]

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)
        self.socket = self.dir / "socket"
        self.tftd = None
        self.addCleanup(self.stop)
        self.start(*self.options())

    def start(self, *options, **popen):
        """Starts tftd, in place of any that is running."""
        self.stop()
        self.tftd = subprocess.Popen([BIN / "tftd", "--socket", self.socket, *options],
                                     cwd=self.dir, env=ENV, **popen)
        deadline = time.monotonic() + PATIENCE_S
        while not self.socket.exists():
            self.assertIsNone(self.tftd.poll(), "tftd did not start")
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)
        self.client = self.connect()
        self.ok(f"cd {self.dir}")

    def stop(self):
        if self.tftd:
            tftd, self.tftd = self.tftd, None
            tftd.send_signal(signal.SIGTERM)
            self.assertEqual(0, tftd.wait(PATIENCE_S), "tftd crashed or leaked")

    def connect(self):
        client = Client(self.socket)
        self.addCleanup(client.close)
        return client

    def ok(self, line):
        """Sends a line that must succeed, and returns what follows "ok"."""
        reply = self.client.ask(line)
        self.assertRegex(reply, "^ok( |$)", line)
        return reply[3:]

    def error(self, line, *parts):
        """Sends a line that must fail with these words and leave the screen alone."""
        before = self.screen().tobytes()
        reply = self.client.ask(line)
        self.assertRegex(reply, "^error ", line)
        for part in parts:
            self.assertIn(part, reply)
        self.assertTrue(before == self.screen().tobytes(), "the screen changed")

    def tftctl(self, *args, stdin=b"", **run):
        return subprocess.run([BIN / "tftctl", "--socket", self.socket, *args], input=stdin,
                              capture_output=True, cwd=self.dir, env=ENV, timeout=PATIENCE_S,
                              **run)

    def screen(self):
        """The canvas, as a PIL image."""
        self.ok(f"screenshot {self.dir}/.screen.png")
        return Image.open(io.BytesIO((self.dir / ".screen.png").read_bytes())).convert("RGB")

    def events(self, form=""):
        """A new connection on which read() gives events."""
        client = self.connect()
        self.assertEqual("ok", client.ask(f"events {form}"))
        return client

    def tap(self, x, y):
        self.ok(f"inject press {x} {y}")
        self.ok(f"inject release {x} {y}")


def main():
    """Runs the tests of the calling file, or those whose names contain an argument."""
    suite = unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"])
    tests = [test for group in suite for test in group
             if not sys.argv[1:] or any(part in test.id() for part in sys.argv[1:])]
    failed = False
    print(f"TAP version 13\n1..{len(tests)}")
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        faults = result.errors + result.failures + result.skipped
        for _, text in faults:
            print("".join(f"# {line}\n" for line in text.splitlines()[-25:]), end="")
        print(f"{'not ' if faults else ''}ok {number} {test.id().split('.test_')[-1]}", flush=True)
        failed |= bool(faults)
    sys.exit(failed)
