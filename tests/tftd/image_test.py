#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Image files and clips."""
import io
import os
import random
import struct
import zlib

from PIL import Image, ImageChops

from harness import TftdTest, main
from media_files import BLACK, BLUE, GREEN, RED, WHITE, pixels, stored

PALETTE = [RED, GREEN, BLUE, WHITE]
KEEP, BACKGROUND, PREVIOUS = 1, 2, 3
LONG_CS = 60000


def encoded(image, form, **options):
    file = io.BytesIO()
    image.save(file, form, **options)
    return file.getvalue()


def noise(mode, size):
    return Image.frombytes(mode, size, random.Random(5).randbytes(size[0] * size[1] * len(mode)))


def gif_frame(rows, x=0, y=0, disposal=KEEP, clear=None, interlaced=False, delay_cs=2,
              palette=None, size=None):
    """With 7-bit pixels and frequent clear codes, every LZW code is one byte."""
    width, height = size or (len(rows[0]), len(rows))
    if interlaced:
        rows = rows[::8] + rows[4::8] + rows[2::4] + rows[1::2]
    data = b"".join(bytes([len(row) + 1, 128, *row]) for row in rows) + b"\1\x81\0"
    return (struct.pack("<3sBHBx", b"!\xf9\4", disposal << 2 | (clear is not None), delay_cs,
                        clear or 0)
            + struct.pack("<c4HB", b",", x, y, width, height,
                          interlaced << 6 | (0x81 if palette else 0))
            + bytes(sum(palette or [], ())) + b"\7" + data)


def gif(width, height, *frames):
    return (b"GIF89a" + struct.pack("<HHBxx", width, height, 0x81) + bytes(sum(PALETTE, ()))
            + b"".join(frames) + b";")


class ImageTest(TftdTest):
    def options(self):
        return ["--headless", "96x64"]

    def file(self, content, name="picture"):
        (self.dir / name).write_bytes(content)
        return name

    def row(self, x, y, width):
        return pixels(self.screen(), x, y, width)

    def test_every_kind_of_png_is_exact_and_touches_nothing_else(self):
        colour = noise("RGB", (13, 7))
        for picture in colour, colour.quantize(16), colour.convert("L"), colour.convert("1"):
            self.ok(f"image 5 9 {self.file(encoded(picture, 'PNG'))}")
            expected = Image.new("RGB", (96, 64))
            expected.paste(picture.convert("RGB"), (5, 9))
            self.assertEqual(expected.tobytes(), self.screen().tobytes(), picture.mode)
        self.ok(f"image 0 0 {self.file(encoded(Image.new('I;16', (1, 1), 0x4040), 'PNG'))}")
        self.assertEqual([(64, 64, 64)], self.row(0, 0, 1))

    def assert_close(self, expected, tolerance):
        difference = ImageChops.difference(expected, self.screen().crop((0, 0, *expected.size)))
        self.assertLessEqual(max(difference.tobytes()), tolerance)

    def test_png_alpha_blends_with_the_screen(self):
        picture = noise("RGBA", (20, 20))
        self.ok("gfx_RectangleFilled 0 0 95 63 BLUE")
        self.ok(f"image 0 0 {self.file(encoded(picture, 'PNG'))}")
        self.assert_close(Image.alpha_composite(Image.new("RGBA", (20, 20), BLUE),
                                                picture).convert("RGB"), 1)

    def test_jpeg_matches_another_decoder(self):
        for mode, progressive in ("RGB", False), ("RGB", True), ("L", False):
            content = encoded(noise(mode, (33, 17)), "JPEG", progressive=progressive)
            self.ok("gfx_Cls")
            self.ok(f"image 0 0 {self.file(content)}")
            self.assert_close(Image.open(io.BytesIO(content)).convert("RGB"), 2)
        self.error(f"image 0 0 {self.file(encoded(noise('CMYK', (8, 8)), 'JPEG'))}", "CMYK")

    def test_compressed_gif_frames_match_their_sources(self):
        frames = [noise("RGB", (40, 40)).rotate(90 * i).quantize(64) for i in range(3)]
        self.file(encoded(frames[0], "GIF", save_all=True, append_images=frames[1:]))
        self.assertEqual("40 40 3", self.ok("image_size picture"))
        for number in 2, 0, 1:
            self.ok(f"image 0 0 picture {number}")
            self.assert_close(frames[number].convert("RGB"), 0)
        self.error("image 0 0 picture 3", "no frame 3", "the last is 2")

    def test_interlaced_gifs_of_any_height_keep_their_rows_in_order(self):
        for height in 1, 2, 3, 4, 5, 8, 9, 16:
            rows = [[y % 4, y // 4] for y in range(height)]
            self.ok(f"image 0 0 {self.file(gif(2, height, gif_frame(rows, interlaced=True)))}")
            self.assertEqual([PALETTE[i] for row in rows for i in row],
                             pixels(self.screen(), 0, 0, 2, height))

    def test_gif_disposal_and_transparency_follow_a_model(self):
        rng = random.Random(7)
        picture, frames, expected = {}, [], []
        for _ in range(60):
            x, y, width, height = rng.choice([(0, 0, 6, 5), [rng.randint(1, 6) for _ in "xywh"]])
            rows = [[rng.randrange(4) for _ in range(width)] for _ in range(height)]
            disposal, clear = rng.randrange(4), rng.choice([None, 0, 3])
            palette = rng.choice([None, PALETTE[::-1]])
            frames.append(gif_frame(rows, x, y, disposal, clear, palette=palette))
            before = dict(picture)
            cells = {(x + i, y + j): rows[j][i] for j in range(height) for i in range(width)}
            picture.update({at: (palette or PALETTE)[i] for at, i in cells.items() if i != clear})
            expected.append([picture.get((i, j), BLACK) if i < 6 and j < 5 else BLACK
                             for j in range(8) for i in range(8)])
            if disposal == BACKGROUND:
                picture = {at: colour for at, colour in picture.items() if at not in cells}
            elif disposal == PREVIOUS:
                picture = before
        self.file(gif(6, 5, *frames))
        for number, frame in enumerate(expected):
            self.ok("gfx_Cls")
            self.ok(f"image 0 0 picture {number}")
            self.assertEqual(frame, pixels(self.screen(), 0, 0, 8, 8), number)

        events = self.events()
        self.ok("gfx_Cls")
        self.ok("gfx_FrameDelay 1")
        self.ok("play 0 0 picture 2")
        self.assertEqual("event played 0 0", events.read())
        self.assertEqual(expected[-1], pixels(self.screen(), 0, 0, 8, 8))

    def test_stored_images_obey_origin_clipping_and_transparency(self):
        self.file(stored(4, 1, [RED, GREEN, BLUE, RED]))
        for line in ("gfx_RectangleFilled 0 0 95 63 WHITE", "gfx_ClipWindow 0 0 12 63",
                     "gfx_Clipping 1", "gfx_Set 30 10", "gfx_TransparentColour 0x07e0",
                     "gfx_Transparency 1", "image 0 0 picture", "image 0 1 picture"):
            self.ok(line)
        self.assertEqual([WHITE, RED, WHITE, BLUE, WHITE], self.row(9, 0, 5))
        self.assertEqual([WHITE, RED, GREEN, BLUE, WHITE], self.row(9, 1, 5))

    def test_extreme_coordinates_draw_nothing(self):
        self.file(gif(2, 1, gif_frame([[0, 1]]), gif_frame([[1, 0]])))
        for x, y in (2147483647, 0), (0, -2147483648), (-2147483648, 2147483647):
            self.ok(f"image {x} {y} picture")
            self.ok(f"play {x} {y} picture")
        self.assertIsNone(self.screen().getbbox())

    def samples(self):
        picture = noise("RGB", (16, 16))
        return [encoded(picture, form) for form in ("PNG", "JPEG", "GIF")] + [
            stored(2, 2, [RED] * 4, [BLUE] * 4, delay_ms=9)]

    def test_truncated_and_foreign_files_are_named(self):
        for content in self.samples():
            for size in 7, len(content) // 2, len(content) * 9 // 10:
                self.error(f"image 0 0 {self.file(content[:size])}", "picture: ", "truncated")
        self.error(f"image 0 0 {self.file(b'')}", "empty")
        self.error(f"play 0 0 {self.file(b'<svg></svg>')}", "not a PNG, JPEG, GIF")
        self.error(f"image 0 0 {self.file(gif(1, 1))}", "no frames")
        self.file(gif(2, 1, gif_frame([[0, 1]]), gif_frame([[0]], size=(2, 1))))
        self.error("play 0 0 picture", "GIF is damaged")
        self.error("image 0 0 absent.png", "absent.png", "No such file")
        os.mkfifo(self.dir / "pipe")
        self.error("image 0 0 pipe", "not a regular file")

    def test_damaged_files_get_a_reply(self):
        rng, replies = random.Random(11), set()
        for content in self.samples():
            for _ in range(100):
                damaged = bytearray(content)
                damaged[rng.randrange(len(content))] = rng.randrange(256)
                replies.add(self.client.ask(f"image 0 0 {self.file(damaged)}").split()[0])
        self.assertEqual({"ok", "error"}, replies)

    def test_limits_are_checked_before_decoding(self):
        png, jpeg = self.samples()[:2]
        header = b"IHDR" + struct.pack(">II", 4000, 3000) + png[24:29]
        at = jpeg.index(b"\xff\xc0") + 5
        for content in (png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:],
                        jpeg[:at] + struct.pack(">HH", 3000, 4000) + jpeg[at + 4:],
                        gif(4000, 3000, gif_frame([[0]])), stored(4000, 3000, [RED])):
            self.error(f"image 0 0 {self.file(content)}", "4000x3000", "4194304")
        self.error(f"image 0 0 {self.file(stored(4097, 1, [RED] * 4097))}", "4097x1", "4096")
        self.error(f"image 0 0 {self.file(gif(1, 1, gif_frame([[0]]) * 4097))}", "frames", "4096")
        self.file(gif(1, 1, gif_frame([[0]], size=(2048, 2048)) * 9))
        self.error("image 0 0 picture", "37748736 pixels", "33554432")
        os.truncate(self.dir / "picture", (16 << 20) + 1)
        self.error("image 0 0 picture", "16777216")

    def test_memory_is_limited_and_given_back(self):
        self.file(gif(2048, 2040, gif_frame([[0]], delay_cs=LONG_CS)))
        for x in range(4):
            self.ok(f"play {x} 0 picture")
        self.error("play 4 0 picture", "67108864")
        self.ok("stop 0 0")
        self.ok("play 4 0 picture")

    def test_a_clip_ends_on_its_last_frame_and_says_so(self):
        events = self.events("json")
        self.ok(f"play 3 4 {self.file(stored(1, 1, [RED], [GREEN], [BLUE], delay_ms=1))} 3")
        self.assertEqual('event {"type":"played","x":3,"y":4}', events.read())
        self.assertEqual([BLUE], self.row(3, 4, 1))
        self.assertEqual("0", self.ok("playing"))

    def test_an_endless_clip_outlasts_others_until_it_is_stopped(self):
        events = self.events()
        self.file(stored(1, 1, [RED], [GREEN], delay_ms=1))
        self.ok("play 0 0 picture 0")
        self.ok("play 1 0 picture 10")
        self.assertEqual("event played 1 0", events.read())
        self.assertEqual("1", self.ok("playing"))
        self.ok("stop")
        self.error("stop 0", "Y is missing")
        self.ok("gfx_Cls")
        self.ok("play 1 0 picture 10")
        self.assertEqual("event played 1 0", events.read())
        self.assertEqual([BLACK, GREEN], self.row(0, 0, 2))

    def test_clips_are_limited_replaced_in_place_and_stopped_by_a_turn(self):
        self.file(gif(1, 1, gif_frame([[0]], delay_cs=LONG_CS), gif_frame([[1]])))
        for x in *range(8), 3:
            self.ok(f"play {x} 0 picture")
        self.assertEqual([RED] * 8 + [BLACK], self.row(0, 0, 9))
        self.error("play 8 0 picture", "8 clips")
        self.ok("gfx_ScreenMode 2")
        self.assertEqual("0", self.ok("playing"))

    def test_a_failed_batch_leaves_the_same_clips_playing(self):
        self.file(gif(1, 1, gif_frame([[0]], delay_cs=LONG_CS), gif_frame([[1]])))
        self.ok("play 0 0 picture")
        for line in "begin", "stop", "play 1 0 picture", "play 2 0 picture", "image 0 0 absent":
            self.ok(line)
        self.assertRegex(self.client.ask("end"), "^error line 4")
        self.assertEqual("1", self.ok("playing"))
        self.ok("stop 0 0")
        self.assertEqual("0", self.ok("playing"))


main()
