#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The PIXXI's serial commands, over a pty."""
import random
import re
import subprocess

from harness import BIN, ENV, main
from media_files import BLUE, GREEN, RED, WHITE, pixels, stored, wav
from pixxi_host import NAK, TABLE, PixxiTest, encode, length_of, words


def sample(name, choose):
    """Arguments for any command; choose() gives those that are numbers."""
    values = {}
    for field, kind in TABLE[name][1]:
        if kind == "cstr":
            values[field] = "Ab"
        elif "[" in kind:
            values[field] = [choose(field) % 256 for _ in range(length_of(kind, values))]
        else:
            values[field] = choose(field)
    return list(values.values())


def gaps():
    page = subprocess.check_output([BIN / "tftd", "--list-opcodes"], text=True, env=ENV)
    return re.findall(r"^\| `\w+` \| `(\w+)` \| \w", page, re.MULTILINE)


class CommandTest(PixxiTest):
    def test_every_request_is_read_to_its_end_and_answered_in_full(self):
        refused = {*gaps(), "file_LoadImageControl_offset"} - {"file_LoadImageControl"}
        self.assertLessEqual(len(refused), 8)
        for name in TABLE.keys() - {"sys_Sleep"}:
            args = sample(name, lambda field: 3)
            for byte in encode(name, *args):
                self.host.write([byte])
                self.ok("sys_T")
            if name in refused:
                self.assertEqual(NAK, self.host.read(1), name)
            else:
                self.host.reply(name, *args)
            self.in_step()

    def test_drawing_gives_what_the_same_commands_give_on_the_socket(self):
        dice = random.Random(6)
        names = [name for name, (_, request, _) in TABLE.items()
                 if re.match("gfx_|txt_|put|char|blit", name) and ["params", "word"] not in request
                 and name not in ("gfx_Set", "txt_Set", "gfx_Cls")]

        def choose(field):
            if "colour" in field:
                return dice.randrange(65536)
            if re.fullmatch(r"(src_|dst_)?[xy][123]?|angle", field) and name != "txt_Wrap":
                return dice.randrange(-20, 60)
            if re.search("width|height|radius|distance|^n$", field):
                return dice.randrange(3, 20)
            if re.search("ch$|attributes", field):
                return 0x50
            return 1 if re.search("scale|size", field) else dice.randrange(2)

        calls = []
        for name in names * 4:
            calls.append((name, sample(name, choose)))
        dice.shuffle(calls)
        seen = [(getattr(self.host, name)(*args), self.screen().tobytes()) for name, args in calls]

        self.start("--headless", "96x64")
        for (name, args), (result, screen) in zip(calls, seen):
            line = " ".join([name, *(bytes(arg).hex() if name.startswith("blit") and arg is args[4]
                                     else re.sub(r"[][,]", "", str(arg)) for arg in args)])
            reply = self.client.ask(line)
            if reply.startswith("ok "):
                self.assertEqual(words(map(int, reply.split()[1:])),
                                 words(result if isinstance(result, tuple) else [result]), line)
            else:
                self.assertRegex(reply, "^ok$|gfx_GetPixel|is outside", line)
            self.assertTrue(screen == self.screen().tobytes(), line)
        self.assertGreater(len({screen for _, screen in seen}), 30)

    def test_a_whole_screen_of_pixels_arrives(self):
        colours = random.Random(1).choices([RED, GREEN, BLUE, WHITE], k=96 * 64)
        self.host.blitComtoDisplay(0, 0, 96, 64, stored(96, 64, colours)[6:])
        self.assertTrue(colours == pixels(self.screen(), 0, 0, 96, 64))

    def test_words_are_signed_only_where_the_pixxi_takes_them_so(self):
        self.host.gfx_Set(30, -5)
        self.host.gfx_Set(18, 0xf800)
        self.host.gfx_MoveTo(5, 0)
        self.host.gfx_LineTo(7, 0)
        self.assertEqual([RED] * 3, pixels(self.screen(), 0, 0, 3))
        self.assertEqual((0xfffd, 0), self.host.gfx_Orbit(-180, 10))

    def test_any_value_but_0_is_on(self):
        self.host.txt_Bold(16)
        self.assertEqual(1, self.host.txt_Bold(0))
        self.host.txt_Set(10, 32)
        self.assertEqual(1, self.host.txt_Italic(0))
        self.host.gfx_Contrast(0)
        self.host.gfx_Contrast(255)
        self.assertEqual(15, self.host.gfx_Contrast(1))

    def test_text_may_be_utf_8_or_latin_1(self):
        screens = []
        for send in (lambda: self.ok('putstr "5\\u00b0"'), lambda: self.host.putstr(b"5\xb0"),
                     lambda: self.host.putstr(b"5\xc2\xb0")):
            self.host.gfx_Cls()
            self.assertEqual(2, int(send()))
            screens.append(self.screen().tobytes())
        self.assertEqual(1, len(set(screens)))

    def test_a_touch_is_polled(self):
        self.host.touch_Set(0)
        self.assertEqual(0, self.host.touch_Get(0))
        self.tap(30, 40)
        self.assertEqual([1, 30, 40, 2, 0], [self.host.touch_Get(mode) for mode in (0, 1, 2, 0, 0)])

    def test_files_keep_every_byte(self):
        host = self.host
        self.assertEqual(1, host.file_Mount())
        file = host.file_Open("log.txt", ord("w"))
        self.assertEqual([1, 2, 3, 256], [host.file_PutC(0xe9, file), host.file_PutW(0x4142, file),
                                          host.file_PutS(b"\xb0C\n", file),
                                          host.file_Write(256, range(256), file)])
        self.assertEqual(1, host.file_Close(file))
        self.assertEqual(b"\xe9BA\xb0C\n" + bytes(range(256)), (self.card / "log.txt").read_bytes())

        file = host.file_Open("LOG.TXT", ord("r"))
        self.assertEqual((1, 0, 262), host.file_Size(file))
        self.assertEqual((5, b"\xe9BA\xb0C"), host.file_GetS(100, file))
        self.assertEqual((256, bytes(range(256)) + bytes(44)), host.file_Read(300, file))
        (self.card / "a long name.txt").touch()
        self.assertEqual((7, b"log.txt"), host.file_FindFirstRet("*.txt"))
        self.assertEqual((0, b""), host.file_FindNextRet())

    def test_a_host_cannot_leave_the_directory(self):
        self.host.file_Mount()
        self.assertEqual(0, self.host.file_Open("../raw", ord("r")))
        self.assertEqual(20, self.host.file_Error())

    def test_sectors_go_to_the_card_and_back(self):
        sector = random.Random(3).randbytes(512)
        self.host.media_SetSector(0, 2)
        self.assertEqual(1, self.host.media_WrSector(sector))
        self.host.media_SetSector(0, 2)
        self.assertEqual((1, sector), self.host.media_RdSector())
        self.assertEqual(sector, (self.dir / "raw").read_bytes()[1024:1536])

    def test_a_sound_plays(self):
        (self.card / "a.wav").write_bytes(wav([0] * 2560))
        events = self.events()
        self.host.file_Mount()
        self.assertEqual(10, self.host.file_PlayWAV("A.WAV"))
        self.assertEqual("event sounded", events.read())

    def test_with_no_card_hosts_get_the_failures_that_they_expect(self):
        self.start(*self.LINK)
        host = self.host
        self.assertEqual([0, 2, 0, 0xffff], [host.file_Mount(), host.file_Error(),
                                             host.media_Init(), host.file_PlayWAV("a")])
        self.assertEqual((0, bytes(512)), host.media_RdSector())
        self.assertEqual((0, bytes(9)), host.file_Read(9, 1))
        self.assertRegex(self.log(), "file_Mount failed: .*--files DIR")

    def test_bytecode_is_refused_with_its_reason(self):
        self.host.write(encode("file_Run", "a.4xe", 2, [0xffcd, 0x001a]))
        self.assertEqual(NAK, self.host.read(1))
        self.in_step()
        self.assertRegex(self.log(), "NAK: file_Run .*EVE")

    def test_sleep_is_answered_on_waking_and_later_requests_wait(self):
        self.host.write(encode("sys_Sleep", 1000) + encode("gfx_Get", 0))
        self.assertFalse(self.host.ready(0.3))
        self.tap(1, 1)
        self.assertIn(self.host.reply("sys_Sleep"), range(900, 1001))
        self.assertEqual(95, self.host.reply("gfx_Get"))

    def test_a_clip_is_answered_at_its_end(self):
        with open(self.dir / "raw", "r+b") as raw:
            raw.write(stored(1, 1, [RED], [GREEN], [BLUE], delay_ms=100))
        self.host.media_Video(4, 5)
        self.assertEqual([BLUE], pixels(self.screen(), 4, 5, 1))
        self.assertEqual("0", self.ok("playing"))

    def test_memory_holds_words_bytes_and_strings(self):
        host = self.host
        block = host.mem_Alloc(8)
        host.SendWordArrayToRAM(block, 4, [1, 0xfffe, 3, 0x4400])
        host.SendByteArrayToRAM(block + 2, 3, b"A\xb0C")
        self.assertEqual([1, 0xfffe, 0xb041], [host.peekM(block + i) for i in range(3)])
        self.assertEqual((4, b"A\xb0CD"), host.readString(block + 2))
        self.assertEqual(2 * block, host.str_Ptr(block))


if __name__ == "__main__":
    main()
