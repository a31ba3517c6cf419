#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""The media_ commands."""
import random

from harness import TftdTest, main
from media_files import BLUE, GREEN, RED, WHITE, drop_privilege, pixels, stored

CONTENT = random.Random(3).randbytes(4 * 512)


class MediaTest(TftdTest):
    def options(self):
        self.card = self.dir / "card"
        self.card.write_bytes(CONTENT)
        return ["--headless", "96x64", "--media", "card"]

    def put(self, offset, content):
        with self.card.open("r+b") as card:
            card.seek(offset)
            card.write(content)

    def test_the_missing_option_is_named(self):
        self.start("--headless", "96x64")
        for line in "media_Init", "media_SetAdd 0 0", "media_WriteByte 1", "media_Video 0 0":
            self.error(line, line.split()[0], "--media FILE")

    def test_reads_follow_one_address(self):
        self.assertEqual("1", self.ok("media_Init"))
        self.ok("media_SetAdd 0 511")
        self.assertEqual(CONTENT[511] + 256 * CONTENT[512], int(self.ok("media_ReadWord")))
        self.assertEqual(CONTENT[513], int(self.ok("media_ReadByte")))
        self.assertEqual("1 " + CONTENT[512:1024].hex(), self.ok("media_RdSector"))
        self.assertEqual("1 " + CONTENT[1024:1536].hex(), self.ok("media_RdSector"))

    def test_writes_change_only_their_bytes(self):
        self.ok("media_SetSector 0 1")
        for line in ("media_WrSector " + "ab" * 512, "media_WriteByte 0x1ff",
                     "media_WriteWord 0x1234", "media_Flush"):
            self.assertEqual("1", self.ok(line))
        self.error("media_WrSector abab", "512 bytes, not 2")
        self.assertEqual(CONTENT[:512] + b"\xab" * 512 + b"\xff\x34\x12" + CONTENT[1027:],
                         self.card.read_bytes())

    def test_the_card_ends_and_does_not_grow(self):
        self.ok("media_SetAdd 0 2047")
        self.assertEqual("0", self.ok("media_WriteWord 1"))
        self.error("media_ReadWord", "byte 2047 of 2048")
        self.assertEqual(CONTENT[-1], int(self.ok("media_ReadByte")))
        self.ok("media_SetSector 65535 65535")
        self.assertEqual("0 " + "00" * 512, self.ok("media_RdSector"))
        self.assertEqual("0", self.ok("media_WrSector " + "00" * 512))
        self.error("media_Image 0 0", "truncated")
        self.assertEqual(CONTENT, self.card.read_bytes())

    def test_sectors_reach_beyond_four_gibibytes(self):
        self.put(512 * (200 << 16 | 7), stored(2, 1, [RED, BLUE]))
        self.ok("media_SetSector 200 7")
        self.ok("media_Image 4 5")
        self.assertEqual([RED, BLUE], pixels(self.screen(), 4, 5, 2))

    def test_clips_show_single_frames_and_play(self):
        self.put(512, stored(2, 1, [RED, GREEN], [GREEN, BLUE], [BLUE, WHITE], delay_ms=1))
        self.error("media_Image 0 0", "card, byte 0", "not a 16-bit stored image")
        events = self.events()
        for line in "media_SetSector 0 1", "media_Image 0 0", "media_VideoFrame 2 0 1":
            self.ok(line)
        self.error("media_VideoFrame 0 0 3", "the last is 2")
        self.ok("media_Video 4 0")
        self.assertEqual("event played 4 0", events.read())
        self.assertEqual([RED, GREEN, GREEN, BLUE, BLUE, WHITE], pixels(self.screen(), 0, 0, 6))

    def test_a_failed_batch_keeps_the_address(self):
        self.ok("media_SetAdd 0 9")
        for line in "begin", "media_SetSector 1 0", "media_ReadByte":
            self.ok(line)
        self.assertRegex(self.client.ask("end"), "^error line 2")
        self.assertEqual(CONTENT[9], int(self.ok("media_ReadByte")))

    def test_a_client_gets_no_more_than_its_own_rights(self):
        drop_privilege(self)
        self.card.chmod(0o444)
        self.error("media_WriteByte 1", "card: Permission denied")
        self.error("media_WrSector " + "00" * 512, "card: Permission denied")
        self.assertEqual(CONTENT[0], int(self.ok("media_ReadByte")))
        self.card.chmod(0)
        for line in "media_ReadByte", "media_RdSector", "media_Image 0 0":
            self.error(line, "card: Permission denied")


main()
