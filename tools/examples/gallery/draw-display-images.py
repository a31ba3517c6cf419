#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Draws the pictures of image.yaml, clip.yaml and image-gauge.yaml, beside this script."""
import math
from pathlib import Path
from typing import Sequence

from PIL import Image, ImageDraw

# PIL does not smooth edges, so each picture is drawn larger and then reduced.
SCALE = 4
Colour = str | tuple[int, ...]
HERE = Path(__file__).parent


class Picture:
    def __init__(self, width: int, height: int, colour: Colour = (0, 0, 0, 0)) -> None:
        self.image = Image.new("RGBA", (width * SCALE, height * SCALE), colour)
        self.draw = ImageDraw.Draw(self.image)

    def box(self, x: float, y: float, width: float, height: float, radius: float,
            colour: Colour) -> None:
        corners = [SCALE * x, SCALE * y, SCALE * (x + width) - 1, SCALE * (y + height) - 1]
        self.draw.rounded_rectangle(corners, radius * SCALE, colour)

    def disc(self, x: float, y: float, radius: float, colour: Colour) -> None:
        self.draw.ellipse([SCALE * at for at in (x - radius, y - radius, x + radius, y + radius)],
                          colour)

    def polygon(self, points: Sequence[tuple[float, float]], colour: Colour) -> None:
        self.draw.polygon([(SCALE * x, SCALE * y) for x, y in points], colour)

    def reduced(self) -> Image.Image:
        return self.image.reduce(SCALE)

    def save(self, name: str) -> None:
        self.reduced().save(HERE / name, optimize=True)


def polar(centre: float, radius: float, degrees: float) -> tuple[float, float]:
    angle = math.radians(degrees)
    return centre + radius * math.sin(angle), centre - radius * math.cos(angle)


def hills() -> None:
    picture = Picture(224, 144)
    for y in range(144):
        picture.box(0, y, 224, 1, 0, (min(255, 96 + 2 * y), min(220, 92 + y), 196 - y // 2))
    picture.disc(152, 68, 22, "#fff0c4")
    for rank, colour in enumerate(("#a4608f", "#6a4382", "#332a5c")):
        ridge = [(x, 84 + 19 * rank + 9 * math.sin(x / 29 + 2.1 * rank) + 3 * math.sin(x / 11))
                 for x in range(225)]
        picture.polygon(ridge + [(224, 144), (0, 144)], colour)
    picture.save("image-hills.png")


def fan() -> None:
    frames = []
    for turn in range(0, 90, 15):
        picture = Picture(120, 120, "#186de7")
        picture.disc(60, 60, 52, "#1257bd")
        for blade in range(turn, turn + 360, 90):
            picture.polygon([polar(60, 46 * math.sin(math.radians(at)) ** 0.6, blade + at / 2.6)
                             for at in range(0, 181, 3)], "white")
        picture.disc(60, 60, 11, "#1257bd")
        picture.disc(60, 60, 7, "white")
        frames.append(picture.reduced().convert("RGB").quantize(16))
    frames[0].save(HERE / "clip-fan.gif", save_all=True, append_images=frames[1:], duration=60,
                   loop=0)


def dial() -> None:
    face = Picture(144, 144)
    face.disc(72, 72, 71, "#8794a5")
    face.disc(72, 72, 68, "#182031")
    for mark in range(41):
        angle, inner = -135 + 6.75 * mark, 50 if mark % 5 == 0 else 56
        corners = ((62, -1), (62, 1), (inner, 1), (inner, -1))
        face.polygon([polar(72, radius, angle + side) for radius, side in corners],
                     "#ff5d63" if mark >= 33 else "#e7ebef")
    face.save("image-gauge-face.png")

    needle = Picture(20, 120)
    needle.polygon([(9.3, 2), (10.7, 2), (13, 76), (7, 76)], "#ffb639")
    needle.disc(10, 60, 8, "#ffb639")
    needle.disc(10, 60, 4, "#182031")
    needle.save("image-gauge-needle.png")


def battery() -> None:
    face = Picture(70, 144)
    face.box(26, 14, 18, 12, 3, "#8794a5")
    face.box(7, 20, 56, 104, 11, "#8794a5")
    face.box(10, 23, 50, 98, 8, "#182031")
    face.save("image-gauge-battery.png")

    charge = Picture(42, 90)
    for cell in range(5):
        charge.box(0, 18 * cell + 1, 42, 16, 4, "#39d38c")
    charge.save("image-gauge-charge.png")


if __name__ == "__main__":
    hills()
    fan()
    dial()
    battery()
