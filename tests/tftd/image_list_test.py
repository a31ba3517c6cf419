#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Image lists, from a DAT and a GCI file, as a serial host uses them."""
from harness import main
from media_files import BLACK, BLUE, GREEN, RED, WHITE, pixels, stored
from pixxi_host import PixxiTest

ALL, NONE = 0xffff, 0xffff
X, WIDTH, INDEX = 2, 4, 9
X_LOCK, TOPMOST, NOGROUP, TOUCH_DISABLE = 0x400, 0x200, 0x40, 0x20
DAT = '"Form1" 0000 0000 00 00\r\n"Win button" 0200 0001 0A 02\r\n"Edge" 0200 0000 FFFFFFFF 1\r\n'


class ImageListTest(PixxiTest):
    def setUp(self):
        super().setUp()
        (self.card / "UI.GCI").write_bytes(
            stored(16, 4, [WHITE] * 64).ljust(0x200, b"\0") +
            stored(2, 1, [BLUE, RED]).ljust(0x10000, b"\0") +
            stored(2, 1, [RED, BLACK], [GREEN, GREEN], delay_ms=7))
        self.host.file_Mount()
        self.list = self.load(DAT.encode())

    def load(self, dat):
        (self.card / "UI.DAT").write_bytes(dat)
        return self.host.file_LoadImageControl("ui.dat", "ui.gci", 1)

    def at(self, x, y, count=1):
        return pixels(self.screen(), x, y, count)

    def touched(self, x, y, index=ALL):
        self.tap(x, y)
        while self.host.touch_Get(0):
            pass
        return self.host.img_Touched(self.list, index)

    def test_entries_hold_what_the_files_say(self):
        self.assertEqual(3, self.host.peekM(self.list))
        self.assertEqual([0x200, 1, 10, 2, 2, 1, 0x80b0, 7, 2, 0],
                         [self.host.img_GetWord(self.list, 1, word) for word in range(10)])

    def test_an_image_shows_its_frame_at_its_place(self):
        self.assertEqual(1, self.host.img_Show(self.list, 1))
        self.assertEqual([BLACK, RED, BLACK], self.at(9, 2, 3))
        self.host.img_SetWord(self.list, 1, INDEX, 1)
        self.host.img_SetPosition(self.list, 1, 30, 40)
        self.host.img_Show(self.list, 1)
        self.assertEqual([GREEN, GREEN, BLACK], self.at(30, 40, 3))
        self.host.img_Show(self.list, 2)
        self.assertEqual([RED, BLACK], self.at(0, 1, 2))

    def test_a_locked_coordinate_stays(self):
        self.host.img_SetAttributes(self.list, 1, X_LOCK)
        self.host.img_SetPosition(self.list, 1, 30, 40)
        self.assertEqual([10, 40], [self.host.img_GetWord(self.list, 1, X + i) for i in (0, 1)])

    def test_showing_all_heeds_the_flags(self):
        host = self.host
        host.img_SetAttributes(self.list, 0, TOPMOST)
        for expected in WHITE, RED:
            host.img_Show(self.list, ALL)
            self.assertEqual([expected] * 2, self.at(10, 2) + self.at(0, 1))
        host.img_Disable(self.list, 1)
        host.img_SetAttributes(self.list, 2, NOGROUP)
        host.img_Show(self.list, ALL)
        self.assertEqual([WHITE] * 2, self.at(10, 2) + self.at(0, 1))

    def test_shade_lasts_one_showing_and_spares_the_transparent_colour(self):
        host = self.host
        host.img_Darken(self.list, 0)
        host.img_Show(self.list, 0)
        self.assertEqual([(204,) * 3], self.at(0, 0))
        host.img_Show(self.list, 0)
        host.gfx_BevelShadow(1)
        host.gfx_Transparency(1)
        host.img_Lighten(self.list, 1)
        host.img_Show(self.list, 1)
        self.assertEqual([WHITE, (255, 153, 153), WHITE], self.at(9, 2, 3))

    def test_the_top_image_that_takes_touch_is_touched(self):
        self.assertEqual(NONE, self.host.img_Touched(self.list, ALL))
        self.assertEqual(0, self.touched(11, 2))
        self.host.img_ClearAttributes(self.list, 1, TOUCH_DISABLE)
        self.assertEqual([1, 0, NONE, NONE], [self.touched(11, 2), self.touched(12, 2),
                                              self.touched(12, 2, 1), self.touched(16, 2)])
        self.host.img_Disable(self.list, ALL)
        self.assertEqual(NONE, self.touched(11, 2))

    def test_freeing_a_list_frees_all_of_it(self):
        self.host.mem_Free(self.list)
        free = self.host.mem_Heap()
        for _ in range(40):
            self.assertEqual(1, self.host.mem_Free(self.load(DAT.encode())))
        self.assertEqual(free, self.host.mem_Heap())
        self.assertEqual(0, self.host.img_Show(self.list, 0))

    def test_a_dat_file_reads_the_same_however_it_was_saved(self):
        text = DAT.replace("Form1", "Förm")
        for dat in (text.encode("cp1252"), text.encode("utf-8-sig"), text.encode("utf-16"),
                    text.replace("\r\n", "\n\n").lower().encode(), text.strip().encode()):
            handle = self.load(dat)
            self.assertEqual(3, self.host.peekM(handle))
            self.assertEqual(10, self.host.img_GetWord(handle, 1, X))

    def test_faults_are_named(self):
        self.assertEqual(0, self.host.file_LoadImageControl("ui.dat", "none.gci", 1))
        self.assertEqual(7, self.host.file_Error())
        for dat, words in ((b'"a" 0 0 0 0\n"b" 0 0 0', "line 2: y is missing"),
                           (b'"a" 0 0g 0 0', "line 1: the offset's high word is not"),
                           (b"a 0 0 0 0", "name in double quotes")):
            self.assertEqual(0, self.load(dat))
            self.assertIn(words, self.log())
        self.assertEqual(0, self.load(b'"a" 0 0 0 0\n' * 2000))
        self.assertEqual(17, self.host.file_Error())
        self.assertEqual([0, 0], [self.host.img_Enable(self.list, 3), self.host.img_Enable(5, 0)])

    def test_one_bad_image_leaves_the_others_working(self):
        handle = self.load(b'"bad" 100 0 0 0\n"good" 0 0 0 0\n')
        self.error(f"img_Show {handle} 0", "ui.gci: image 0: it is not a 16-bit")
        self.assertEqual(0, self.host.img_Show(handle, ALL))
        self.assertEqual([WHITE], self.at(0, 0))

    def test_a_count_that_a_host_has_poked_reaches_no_other_memory(self):
        self.host.pokeM(self.list, 60000)
        self.assertEqual(0, self.host.img_SetWord(self.list, ALL, WIDTH, 1))


if __name__ == "__main__":
    main()
