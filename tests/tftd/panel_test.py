#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""tftctl panel, with no tftd running."""
import random
import resource
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BIN, ENV, PATIENCE_S, TOP, main

HEADER = bytes.fromhex("4d 49 50 49 20 44 42 49 00 00 00 00 00 00 00 01")
TEXT = "# Größe\ncommand 0x11\ndelay 120\n\ncommand 0xb1 0x01 0x2c 0x2d #rate\ncommand 0x29\n"
BARE = b"command 0x11\ndelay 120\ncommand 0xb1 0x01 0x2c 0x2d\ncommand 0x29\n"
FIRMWARE = HEADER + bytes.fromhex("11 00  00 01 78  b1 03 01 2c 2d  29 00")


class Panel(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)
        self.text, self.firmware = self.dir / "a.txt", self.dir / "a.bin"
        self.text.write_text(TEXT, encoding="utf-8")

    def tftctl(self, *args, stdin=b"", **run):
        return subprocess.run([BIN / "tftctl", "--socket", self.dir / "none", *args], input=stdin,
                              capture_output=True, cwd=self.dir, env=ENV, timeout=PATIENCE_S,
                              **run)

    def ok(self, *args, stdin=b""):
        done = self.tftctl("panel", *args, stdin=stdin)
        self.assertEqual((0, b""), (done.returncode, done.stderr))
        return done.stdout

    def refused(self, status, message, *args, **run):
        before = {file: file.read_bytes() for file in self.dir.iterdir()}
        done = self.tftctl("panel", *args, **run)
        self.assertEqual((status, b""), (done.returncode, done.stdout), done.stderr)
        self.assertIn(message, done.stderr.decode())
        self.assertNotIn(b"Sanitizer", done.stderr)
        self.assertEqual(before, {file: file.read_bytes() for file in self.dir.iterdir()})

    def records(self, text):
        return self.ok("compile", "-", "-", stdin=text.encode())[len(HEADER):].hex(" ")

    def test_text_becomes_the_kernels_format_and_comes_back(self):
        self.ok("compile", "a.txt", "a.bin")
        self.assertEqual(FIRMWARE, self.firmware.read_bytes())
        self.assertEqual(BARE, self.ok("decompile", "a.bin"))
        self.ok("decompile", "a.bin", "a.txt")
        self.assertEqual(BARE, self.text.read_bytes())

    def test_compile_turns_firmware_back_too(self):
        self.firmware.write_bytes(FIRMWARE)
        self.assertEqual(BARE, self.ok("compile", "a.bin"))
        self.ok("compile", "a.bin", "b.txt")
        self.assertEqual(BARE, (self.dir / "b.txt").read_bytes())

    def test_numbers_and_separators_are_those_that_people_write(self):
        self.assertEqual("36 07 0a 0a 05 0f 00 ff 0b",
                         self.records("\tcommand 54\t0XA, 10,0b101\u00a00o17 00 255 0x00b#c"))

    def test_a_long_delay_becomes_several(self):
        self.assertEqual("00 01 00 00 01 ff 00 01 ff 00 01 01 00 01 ff 00 01 ff",
                         self.records("delay 0\ndelay 255\ndelay 256\ndelay 510"))

    def test_text_reads_the_same_however_it_was_saved(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
            for text in (TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r"),
                         TEXT.upper().rstrip()):
                self.assertEqual(FIRMWARE,
                                 self.ok("compile", "-", "-", stdin=text.encode(encoding)))

    def test_any_firmware_survives_the_round_trip(self):
        chance = random.Random(7)
        for _ in range(20):
            firmware = HEADER
            for _ in range(chance.randint(1, 60)):
                count = chance.choice((0, 1, 1, 2, 255, chance.randrange(256)))
                firmware += bytes((chance.choice((0, chance.randrange(256))), count))
                firmware += chance.randbytes(count)
            text = self.ok("decompile", "-", stdin=firmware)
            self.assertEqual(firmware, self.ok("compile", "-", "-", stdin=text))

    def test_bad_text_names_its_line_and_keeps_the_old_firmware(self):
        self.firmware.write_bytes(FIRMWARE)
        for line, message in (
                ("comand 0x11", "unknown word 'comand'; the nearest is 'command'"),
                ("dealy 5", "unknown word 'dealy'; the nearest is 'delay'"),
                ("0x01 0x02", "it begins with a number"),
                ("command # 0x11", "command needs an opcode"),
                ("command 3A 55", "'3A' is ambiguous; if it is hexadecimal, write 0x3A"),
                ("command 0x3a 05", "'05' is ambiguous"),
                ("command 0x3a 0b", "'0b' is ambiguous"),
                ("command 010", "'010' is not a number"),
                ("command 0x", "'0x' is not a number"),
                ("command 0x0x1", "'0x0x1' is not a number"),
                ("command 0b12", "'0b12' is not a number"),
                ("command -1", "'-1' is not a number"),
                ("command 0x2a 256", "256 does not fit in a byte"),
                ("command 18446744073709551617", "18446744073709551617 does not fit"),
                ("command 1" + " 0" * 256, "the command has 256 parameters"),
                ("delay", "delay takes one number"),
                ("delay 120 ms", "delay takes one number"),
                ("delay 1.5", "'1.5' is not a number"),
                ("delay 10001", "the delay is 10001 ms")):
            self.text.write_bytes((TEXT + line).replace("\n", "\r\n").encode())
            self.refused(1, f"a.txt: line 7: {message}", "compile", "a.txt", "a.bin")

    def test_a_file_that_is_no_description_is_refused(self):
        for text, message in ((b"", "it has no commands"), (b"# to do\n", "it has no commands"),
                              (TEXT.encode("cp1252"), "line 1: byte 0xf6"),
                              (b"\n" * (1 << 20) + BARE, "it has over 1048576 bytes")):
            self.refused(1, f"standard input: {message}", "compile", "-", "a.bin", stdin=text)

    def test_damaged_firmware_says_where(self):
        for firmware, message in (
                (BARE, "it is not firmware"), (b"", "it is not firmware"),
                (HEADER[:15], "its header is damaged"),
                (FIRMWARE.replace(b"\0", b" "), "its header is damaged"),
                (HEADER[:15] + b"\2\x11\0", "its format is version 2"),
                (HEADER, "it has no commands"),
                (FIRMWARE[:-1], "offset 26: the file ends inside command 0x29"),
                (FIRMWARE[:-3], "offset 21: the file ends inside command 0xb1")):
            self.refused(1, message, "decompile", "-", "a.txt", stdin=firmware)

    def test_a_slip_of_the_arguments_does_not_cost_the_text(self):
        self.refused(1, "a.bin: No such file", "compile", "a.bin", "a.txt")
        self.firmware.write_bytes(FIRMWARE)
        self.refused(2, "name the text first", "compile", "a.bin", "a.txt")
        self.refused(2, "./a.txt is also the input", "compile", "a.txt", "./a.txt")
        self.refused(2, "name the firmware file", "compile", "a.txt")
        self.refused(2, "the nearest is 'compile'", "compil", "a.txt", "a.bin")
        self.refused(2, "Usage:", "compile", "a.txt", "a.bin", "b.bin")
        self.refused(2, "Usage:")

    def test_a_write_that_fails_keeps_the_old_firmware(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))

        self.firmware.write_bytes(HEADER + b"\x29\0")
        self.refused(1, "File too large", "compile", "a.txt", "a.bin", preexec_fn=limit_files)
        self.refused(1, "No such file", "compile", "a.txt", "none/a.bin")

    def test_the_output_may_be_a_link_or_a_pipe(self):
        self.firmware.touch()
        (self.dir / "link").symlink_to("a.bin")
        self.ok("compile", "a.txt", "link")
        self.assertEqual(FIRMWARE, self.firmware.read_bytes())
        self.assertEqual(FIRMWARE, self.ok("compile", "a.txt", "/proc/self/fd/1"))

    def test_help_and_completion_know_it(self):
        for args in (["--help"], ["help", "panel"], ["panel", "compile", "--help"]):
            self.assertIn(b"panel decompile FIRMWARE", self.tftctl(*args).stdout)

        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _tftctl true "${!#}";'
                  'echo "${COMPREPLY[@]}"')
        for words, offer in ((["pan"], b"panel\n"), (["panel", "d"], b"decompile\n"),
                             (["panel", "compile", "c"], b"\n")):
            self.assertEqual(offer, subprocess.check_output(
                ["bash", "-c", script, TOP / "tools/tftctl/completion.bash", "tftctl", *words]))


main()
