#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The file_ commands."""
import os
import subprocess

from harness import BIN, ENV, TftdTest, main
from media_files import BLACK, BLUE, GREEN, RED, WHITE, drop_privilege, pixels, stored

REFUSED, NOT_MOUNTED, NOT_FOUND, NOT_OPEN, END, EXISTS = 1, 6, 7, 8, 10, 14
NO_MEMORY, BAD_MODE, SEARCH_FAILED, BAD_NAME, BAD_MEDIA = 17, 18, 19, 20, 21


class FileTest(TftdTest):
    def options(self):
        self.card = self.dir / "card"
        self.card.mkdir()
        return ["--headless", "96x64", "--files", "card"]

    def setUp(self):
        super().setUp()
        self.gives("file_Mount", 1)

    def gives(self, line, result, code=0):
        self.assertEqual((str(result), str(code)), (self.ok(line), self.ok("file_Error")), line)

    def open(self, name, mode, content=None):
        if content is not None:
            (self.card / name).write_bytes(content)
        handle = self.ok(f"file_Open {name} {mode}")
        self.assertNotEqual("0", handle, self.ok("file_Error"))
        return handle

    def test_the_option_is_named_when_it_is_missing_or_wrong(self):
        self.start("--headless", "96x64")
        for line in "file_Mount", "file_Error", "file_Open a r", "file_GetC 1", "file_PlayWAV a":
            self.error(line, "--files DIR")
        run = subprocess.run([BIN / "tftd", "--socket", "other", "--headless", "96x64", "--files",
                              "absent"], cwd=self.dir, env=ENV, capture_output=True, text=True)
        self.assertEqual(1, run.returncode)
        self.assertIn("--files absent: No such file", run.stderr)

    def test_unmounting_closes_files_and_stops_the_other_commands(self):
        handle = self.open("a", "r", b"x")
        self.ok("file_Unmount")
        for line in "file_Open a r", "file_Open b w", "file_Erase a", "file_Count *", "file_GetC 1":
            self.gives(line, 0, NOT_MOUNTED)
        self.gives("file_Mount", 1)
        self.gives(f"file_GetC {handle}", 0, NOT_OPEN)

    def test_what_is_written_is_in_the_file(self):
        handle = self.open("Log.txt", "w")
        self.gives(f"file_PutC 65 {handle}", 1)
        self.gives(f"file_PutW 0x4342 {handle}", 2)
        self.gives(f'file_PutS "%s é" {handle}', 5)
        self.gives(f"file_Write 2 00ff {handle}", 2)
        self.error(f"file_Write 3 00ff {handle}", "SIZE is 3", "2 bytes")
        self.gives(f"file_Close {handle}", 1)
        self.gives(f"file_Close {handle}", 0, NOT_OPEN)

        handle = self.open("LOG.TXT", 0x61)
        self.gives(f"file_Tell {handle}", "1 0 10")
        self.assertEqual(b"1\n", self.tftctl("file_PutS", "!", handle).stdout)
        self.gives(f"file_Close {handle}", 1)
        self.assertEqual(["Log.txt"], os.listdir(self.card))
        self.assertEqual("ABC%s é".encode() + b"\0\xff!", (self.card / "Log.txt").read_bytes())

    def test_modes_are_enforced_and_w_never_overwrites(self):
        reader, writer = self.open("a", "r", b"kept"), self.open("b", "a")
        self.gives("file_Open A w", 0, EXISTS)
        self.gives("file_Open c r", 0, NOT_FOUND)
        self.gives("file_Open a rw", 0, BAD_MODE)
        self.gives(f"file_PutC 1 {reader}", 0, BAD_MODE)
        self.gives(f"file_GetC {writer}", 0, BAD_MODE)
        self.gives("file_GetC 0", 0, NOT_OPEN)
        self.assertEqual(b"kept", (self.card / "a").read_bytes())

    def test_reads_advance_and_report_the_end(self):
        handle = self.open("a", "r", bytes(range(1, 9)))
        self.gives(f"file_GetC {handle}", 1)
        self.gives(f"file_GetW {handle}", 0x0302)
        self.gives(f"file_Read 2 {handle}", "2 0405")
        self.gives(f"file_Read 9 {handle}", "3 060708", END)
        self.gives(f"file_GetC {handle}", 0, END)
        self.gives(f"file_Rewind {handle}", 1)
        self.gives(f"file_GetC {handle}", 1)

    def test_lines_lose_their_ends_and_cannot_forge_a_reply(self):
        handle = self.open("a", "r", b"one\r\n\nlonger\nx\rok\xff")
        for size, result in (80, "3 one"), (80, '0 ""'), (4, "4 long"), (80, "2 er"):
            self.gives(f"file_GetS {size} {handle}", result)
        self.assertRegex(self.ok(f"file_GetS 80 {handle}"), r'^7 "x\\(r|u000d)ok\ufffd"$')
        self.gives(f"file_GetS 80 {handle}", '0 ""', END)

    def test_positions_are_two_words(self):
        handle = self.open("a", "r", bytes(i % 251 for i in range(70000)))
        self.gives(f"file_Size {handle}", "1 1 4464")
        self.gives(f"file_Seek {handle} 1 5", 1)
        self.gives(f"file_GetC {handle}", 65541 % 251)
        self.gives(f"file_Index {handle} 0 1000 66", 1)
        self.gives(f"file_Index {handle} 65535 65535 65535", 0, END)
        self.gives(f"file_Seek {handle} 1 4465", 0, END)
        self.gives(f"file_Tell {handle}", "1 1 464")
        self.gives("file_Size 999", "0 0 0", NOT_OPEN)

    def test_searches_match_wildcards_in_any_case(self):
        self.gives("file_FindNextRet", '0 ""', SEARCH_FAILED)
        for name in "b.TXT", "A.txt", "c.dat", "README", "Été.dat":
            (self.card / name).touch()
        for pattern, count in ("*.*", 5), ("*.txt", 2), ("?.*", 3), ("readme", 1), ("*.x", 0):
            self.gives(f"file_Count {pattern}", count)
        self.gives("file_FindFirstRet *.Txt", "5 A.txt")
        self.gives("file_FindNextRet", "5 b.TXT")
        self.gives("file_FindNextRet", '0 ""', NOT_FOUND)
        self.gives("file_Exists éTÉ.DAT", 1)
        self.gives("file_Erase *.dat", 0, BAD_NAME)
        self.gives("file_Erase C.DAT", 1)
        self.gives("file_Exists c.dat", 0, NOT_FOUND)
        self.assertEqual(4, len(os.listdir(self.card)))
        self.assertIsNone(self.screen().getbbox())

    def test_the_exact_name_wins_over_one_in_another_case(self):
        (self.card / "A").write_bytes(b"\1")
        self.gives(f"file_GetC {self.open('a', 'r', bytes([2]))}", 2)
        self.gives(f"file_GetC {self.open('A', 'r')}", 1)

    def test_dir_and_find_print_names(self):
        (self.card / "a").touch()
        (self.card / "b").touch()
        self.ok('putstr "a\\nb\\nab"')
        expected = self.screen().tobytes()
        self.ok("gfx_Cls")
        self.gives("file_Dir *", 2)
        self.gives("file_FindFirst *", 1)
        self.gives("file_FindNext", 1)
        self.gives("file_FindNext", 0, NOT_FOUND)
        self.assertTrue(expected == self.screen().tobytes())

    def test_no_name_or_link_leads_out_of_the_directory(self):
        outside = self.dir / "outside"
        outside.write_bytes(b"private")
        (self.card / "link").symlink_to(outside)
        (self.card / "dangling").symlink_to(self.dir / "new")
        (self.card / "up").symlink_to("..")
        (self.card / "inner").mkdir()
        os.mkfifo(self.card / "pipe")
        for name in "../outside", outside, "up/outside", "..", '""', "x" * 256, '"a\\nb"':
            for line in ("file_Open {} r", "file_Open {} w", "file_Open {} a", "file_Erase {}",
                         "file_Exists {}", "file_Count {}"):
                self.gives(line.format(name), 0, BAD_NAME)
        for name in "link", "dangling", "up", "inner", "pipe":
            self.gives(f"file_Open {name} r", 0, NOT_FOUND)
            self.gives(f"file_Erase {name}", 0, NOT_FOUND)
            self.gives(f"file_Open {name} w", 0, EXISTS)
            self.gives(f"file_Open {name} a", 0, EXISTS)
        self.gives("file_Count *", 0)
        os.link(outside, self.card / "hard")
        self.gives("file_Open hard a", 0, REFUSED)
        self.assertEqual(b"private", outside.read_bytes())
        self.assertFalse((self.dir / "new").exists())

    def test_a_client_gets_no_more_than_its_own_rights_even_by_handle(self):
        reader, writer = self.open("secret", "r", b"s"), self.open("public", "a", b"p")
        for name, mode in ("secret", 0), ("public", 0o444), (".", 0o555):
            (self.card / name).chmod(mode)
        drop_privilege(self)
        self.gives(f"file_GetC {self.open('public', 'r')}", ord("p"))
        for line in ("file_Open secret r", "file_Open public a", "file_Open new w",
                     "file_Erase public", f"file_GetC {reader}", f"file_PutC 1 {writer}",
                     f"file_Close {writer}"):
            self.gives(line, 0, REFUSED)
        self.card.chmod(0o111)
        self.error("file_Count *", "Permission denied")

    def test_an_erased_file_is_not_acknowledged(self):
        handle = self.open("a", "w")
        self.gives("file_Erase a", 1)
        (self.card / "a").touch()
        self.gives(f"file_PutC 1 {handle}", 0, NOT_FOUND)
        self.gives(f"file_Close {handle}", 0, NOT_FOUND)
        self.gives(f"file_Close {handle}", 0, NOT_OPEN)

    def test_open_files_are_limited_and_old_handles_stay_closed(self):
        handles = [self.open("a", "r", b"x") for _ in range(16)]
        self.gives("file_Open a r", 0, NO_MEMORY)
        self.gives(f"file_Close {handles[0]}", 1)
        self.assertNotIn(self.open("a", "r"), handles)

    def test_captures_are_stored_images_that_draw_in_turn(self):
        first, second = stored(2, 2, [RED, GREEN, BLUE, WHITE]), stored(1, 1, [BLUE])
        reader = self.open("in", "r", first + second)
        self.gives(f"file_Image 94 62 {reader}", 0)
        self.gives(f"file_Image 1 0 {reader}", 0)
        self.gives(f"file_Image 2 0 {reader}", END, END)
        self.assertEqual([BLACK, BLUE, BLACK], pixels(self.screen(), 0, 0, 3))

        writer = self.open("out", "w")
        self.gives(f"file_ScreenCapture 94 62 2 2 {writer}", 0)
        self.gives(f"file_ScreenCapture 94 63 1 1 {writer}", 0)
        self.error(f"file_ScreenCapture 95 62 2 2 {writer}", "96x64")
        self.error(f"file_ScreenCapture 2147483647 0 2 2 {writer}", "96x64")
        self.gives(f"file_ScreenCapture 0 0 1 1 {reader}", BAD_MODE, BAD_MODE)
        self.assertEqual(first + second, (self.card / "out").read_bytes())

        reader = self.open("text", "r", b"not an image")
        self.gives(f"file_Image 0 0 {reader}", BAD_MEDIA, BAD_MEDIA)
        self.gives(f"file_Tell {reader}", "1 0 0")


main()
