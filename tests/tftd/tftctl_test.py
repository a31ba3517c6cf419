#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""tftctl, and the scripts that people give it."""
import json
import signal
import subprocess

from harness import BIN, ENV, TOP, TftdTest, main

SCRIPT = "# Größe\ngfx_RectangleFilled 10 10 50 40 RED\n\ngfx_GetPixel 20 20\ngfx_Get 0\n"


class Tftctl(TftdTest):
    def spawn(self, *args):
        process = subprocess.Popen([BIN / "tftctl", "--socket", self.socket, *args], env=ENV,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_one_command_prints_its_result_alone(self):
        self.assertEqual(b"", self.tftctl(*"gfx_RectangleFilled -5 10 50 40 RED".split()).stdout)
        self.assertEqual(b"63488\n", self.tftctl("gfx_GetPixel", "20", "20").stdout)

    def test_an_error_goes_to_standard_error_with_a_status(self):
        done = self.tftctl("gfx_Cls\ngfx_Cls")
        self.assertEqual((1, b""), (done.returncode, done.stdout))
        self.assertIn(b"unknown command", done.stderr)

    def test_without_tftd_it_says_so_and_still_has_help(self):
        self.stop()
        done = self.tftctl("gfx_Cls")
        self.assertEqual(3, done.returncode)
        self.assertIn(b"is tftd running?", done.stderr)
        self.assertIn(b"gfx_Circle X Y", self.tftctl("help").stdout)

    def test_a_relative_path_is_the_clients(self):
        (self.dir / "sub dir").mkdir()
        subprocess.run([BIN / "tftctl", "screenshot", "a 'b'.png"], cwd=self.dir / "sub dir",
                       env=dict(ENV, TFTD_SOCKET=str(self.socket)), check=True)
        self.assertEqual(b"\x89PNG", (self.dir / "sub dir/a 'b'.png").read_bytes()[:4])

    def test_a_script_reads_the_same_however_it_was_saved(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
            for text in (SCRIPT, SCRIPT.replace("\n", "\r\n"), SCRIPT.replace("\n", "\r"),
                         SCRIPT.upper().rstrip()):
                self.ok("gfx_Cls")
                done = self.tftctl("-", stdin=text.encode(encoding))
                self.assertEqual(b"63488\n479\n", done.stdout, (encoding, done.stderr))

    def test_a_bad_script_names_its_line_and_draws_nothing(self):
        for script, message in (
                (SCRIPT.encode() + b"gfx_Lin 1 2 3 4 RED\n", b"line 6: unknown command 'gfx_Lin'"),
                (SCRIPT.encode() + b"screenshot /no/such.png\n", b"line 6: /no"),
                (SCRIPT.encode("cp1252"), b"line 1: byte 0xf6"),
                (SCRIPT.encode() + b"begin gfx_Cls\nend\n", b"line 6: begin takes no arguments"),
                (b"\nbegin\n" + SCRIPT.encode(), b"line 2: begin has no end")):
            done = self.tftctl("-", stdin=script)
            self.assertEqual(1, done.returncode)
            self.assertIn(message, done.stderr)
            self.assertEqual("0", self.ok("gfx_GetPixel 20 20"))

    def test_a_pipe_is_answered_as_it_comes(self):
        pipe = self.spawn("-")
        for colour in (31, 2016):
            pipe.stdin.write(f"gfx_PutPixel 0 0 {colour}\ngfx_GetPixel 0 0\n".encode())
            self.assertEqual(colour, int(pipe.stdout.readline()))

    def test_a_pipe_that_pauses_inside_begin_still_shows_what_came_before(self):
        pipe = self.spawn("-")
        pipe.stdin.write(b"begin\ngfx_Get 0\nend\nbegin\ngfx_PutPixel 0 0 RED\n")
        self.assertEqual(479, int(pipe.stdout.readline()))
        self.assertEqual("0", self.ok("gfx_GetPixel 0 0"))
        pipe.stdin.write(b"gfx_GetPixel 0 0\nend\n")
        self.assertEqual(63488, int(pipe.stdout.readline()))

    def test_a_result_that_is_a_colour_is_printed(self):
        self.tftctl("load", "-", stdin=b"{version: 1, widgets: [{type: colour-picker, name: c}]}")
        self.assertEqual(b"#ff0000\n", self.tftctl("-", stdin=b"set c #ff0000\nget c\n").stdout)

    def test_a_script_longer_than_a_batch_runs_whole(self):
        script = (b"#" * 99 + b"\n") * 100000 + b"gfx_Get 0\n"
        self.assertEqual(b"479\n", self.tftctl("-", stdin=script).stdout)

    def test_events_are_json_lines(self):
        listener = self.spawn("events", "--json")
        loop = 'while "$0" --socket "$1" inject move 5 6; do :; done'
        feeder = subprocess.Popen(["sh", "-c", loop, BIN / "tftctl", self.socket],
                                  stderr=subprocess.DEVNULL)
        self.addCleanup(feeder.wait)
        self.addCleanup(feeder.kill)
        self.assertEqual(6, json.loads(listener.stdout.readline())["y"])

    def test_a_screen_can_come_from_standard_input(self):
        screen = b"version: 1\nwidgets:\n  - {type: slider, name: level, value: 7}\n"
        self.assertEqual(b"", self.tftctl("load", "-", stdin=screen).stderr)
        self.assertEqual(b"7\n", self.tftctl("get", "level").stdout)

    def test_doctor_and_test_pattern_have_help_and_refuse_wrong_usage(self):
        for name, option in (("doctor", b"--user"), ("test-pattern", b"--seconds")):
            self.assertIn(name.encode(), self.tftctl("--help").stdout)
            self.assertIn(option, self.tftctl("help", name).stdout)
        for line, message in (("doctor --fix", b"--fix"), ("doctor all", b"'all' is not an option"),
                              ("doctor --user no-such-user", b"no user 'no-such-user'"),
                              ("test-pattern --seconds 0", b"1 to 3600"),
                              ("test-pattern --seconds soon", b"soon")):
            done = self.tftctl(*line.split())
            self.assertEqual((2, b""), (done.returncode, done.stdout), line)
            self.assertIn(message, done.stderr)

    def test_completion_knows_doctor_and_test_pattern(self):
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_tftctl "$1" "${@: -1}"; echo "${COMPREPLY[*]}"')
        for line, offer in (("doc", "doctor"), ("help test-", "test-pattern"),
                            ("doctor --u", "--user"), ("doctor --user roo", "root"),
                            ("--socket s test-pattern --card c --s", "--seconds"),
                            ("panel de", "decompile")):
            done = subprocess.run(["bash", "-c", script, TOP / "tools/tftctl/completion.bash",
                                   BIN / "tftctl", *line.split()], capture_output=True, text=True,
                                  env=dict(ENV, TFTD_SOCKET=str(self.socket)))
            self.assertEqual(offer, done.stdout.strip(), line)

    def test_a_headless_tftd_is_named_and_shows_no_pattern(self):
        done = self.tftctl("doctor")
        self.assertIn(f"(pid {self.tftd.pid}) runs with --headless".encode(), done.stdout)
        self.assertEqual(b"", done.stderr)
        done = self.tftctl("test-pattern")
        self.assertEqual(1, done.returncode)
        self.assertIn(b"there is no display", done.stderr)

    def test_doctor_gives_up_on_a_tftd_that_hangs(self):
        self.tftd.send_signal(signal.SIGSTOP)
        self.addCleanup(self.tftd.send_signal, signal.SIGCONT)
        self.assertIn(b"but does not answer", b" ".join(self.tftctl("doctor").stdout.split()))


main()
