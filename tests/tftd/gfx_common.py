# SPDX-License-Identifier: GPL-2.0-or-later
"""Sets of pixels, for the tests of drawing."""
from PIL import Image, ImageChops

from harness import TftdTest

RED, LIME, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
LEAST, MOST = -2**31, 2**31 - 1


def block(left, top, right, bottom):
    return {(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)}


def frame(left, top, right, bottom):
    return block(left, top, right, bottom) - block(left + 1, top + 1, right - 1, bottom - 1)


def moved(pixels, across, down):
    return {(x + across, y + down) for x, y in pixels}


def bounds(pixels):
    xs, ys = zip(*pixels)
    return min(xs), min(ys), max(xs), max(ys)


class DrawTest(TftdTest):
    WIDTH, HEIGHT = 96, 64

    def options(self):
        return ["--headless", f"{self.WIDTH}x{self.HEIGHT}"]

    def do(self, *lines):
        """Returns the last result."""
        return [self.ok(line) for line in lines][-1]

    def pixels(self, colour=None):
        """Those of one colour, or all that are not black."""
        screen = self.screen()
        return {(i % screen.width, i // screen.width) for i, pixel in enumerate(screen.getdata())
                if (pixel == colour if colour else any(pixel))}

    def drawn(self, *lines):
        """The pixels that these lines light on a cleared screen."""
        self.do("gfx_Cls", *lines)
        return self.pixels()

    def picture(self, *lines):
        self.do("gfx_Cls", *lines)
        return self.screen()

    def assertSamePicture(self, first, second):
        self.assertEqual(first.size, second.size)
        self.assertIsNone(ImageChops.difference(first, second).getbbox())

    def last(self):
        return tuple(int(self.ok(f"gfx_Get {side}_POS"))
                     for side in ("LEFT", "TOP", "RIGHT", "BOTTOM"))

    def failed_batch(self, *lines):
        """Runs these lines in a batch that fails after them."""
        before = self.screen()
        self.do("begin", *lines, "gfx_GetPixel -9999 0")
        self.assertRegex(self.client.ask("end"), f"^error .*line {len(lines) + 1}:")
        self.assertSamePicture(before, self.screen())

    def noise(self, random):
        """Covers the screen with random pixels, and returns it."""
        data = random.randbytes(2 * self.WIDTH * self.HEIGHT).hex()
        self.ok(f"blitComtoDisplay 0 0 {self.WIDTH} {self.HEIGHT} {data}")
        return self.screen()


def masked(picture, left, top, right, bottom):
    """Black but for this part."""
    result = Image.new("RGB", picture.size)
    result.paste(picture.crop((left, top, right + 1, bottom + 1)), (left, top))
    return result
