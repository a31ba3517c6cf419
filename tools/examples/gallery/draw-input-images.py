#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Draws the layers of image-knob.yaml and image-slider.yaml, beside this script."""
import math
from pathlib import Path

from PIL import Image, ImageDraw, ImageFilter

# PIL does not smooth edges, so each layer is drawn larger and then reduced.
SCALE = 4
Colour = str | tuple[int, ...]
UNLIT = "#7b869470"


class Layer:
    def __init__(self, width: int, height: int) -> None:
        self.image = Image.new("RGBA", (width * SCALE, height * SCALE))
        self.draw = ImageDraw.Draw(self.image)

    def box(self, x: float, y: float, width: float, height: float, radius: float,
            colour: Colour) -> None:
        corners = [round(SCALE * at) for at in (x, y, x + width, y + height)]
        self.draw.rounded_rectangle(corners, radius * SCALE, colour)

    def disc(self, x: float, y: float, radius: float, colour: Colour) -> None:
        self.draw.ellipse([SCALE * at for at in (x - radius, y - radius, x + radius, y + radius)],
                          colour)

    def blur(self, radius: float) -> None:
        self.image.paste(self.image.filter(ImageFilter.GaussianBlur(radius * SCALE)))

    def save(self, name: str) -> None:
        self.image.reduce(SCALE).save(Path(__file__).with_name(f"{name}.png"), optimize=True)


def on_circle(centre: float, radius: float, degrees: float) -> tuple[float, float]:
    angle = math.radians(degrees)
    return centre + radius * math.sin(angle), centre - radius * math.cos(angle)


def warmth(fraction: float) -> Colour:
    return 255, round(200 - 130 * fraction), round(60 + 20 * fraction)


def knob() -> None:
    face, fill, handle = Layer(136, 136), Layer(136, 136), Layer(96, 96)
    face.disc(68, 71, 46, "#00000080")
    face.blur(3)
    for lamp in range(20):
        at = on_circle(68, 61, -135 + 270 * (lamp + 0.5) / 20)
        face.disc(*at, 3.2, UNLIT)
        fill.disc(*at, 3.8, warmth(lamp / 19))
    handle.disc(48, 48, 46, "#59616e")
    for notch in range(0, 360, 15):
        handle.disc(*on_circle(48, 47, notch), 3, "#00000000")
    for radius in range(39, 0, -1):
        grey = 232 - radius - 5 * (radius % 2)
        handle.disc(48, 48, radius, (grey, grey + 3, grey + 8))
    handle.box(45.5, 14, 5, 20, 2.5, warmth(0.7))
    face.save("image-knob-face")
    fill.save("image-knob-fill")
    handle.save("image-knob-handle")


def slider() -> None:
    face, fill, handle = Layer(216, 56), Layer(216, 56), Layer(32, 56)
    for bar in range(24):
        height = 8 + bar * 1.2
        shape = 13.5 + bar * 8, 28 - height / 2, 5, height, 2
        face.box(*shape, UNLIT)
        fill.box(*shape, warmth(bar / 23))
    handle.box(4, 6, 24, 46, 7, "#00000090")
    handle.blur(1.5)
    handle.box(4, 4, 24, 46, 7, "#8c94a1")
    handle.box(5, 5, 22, 44, 6, "#e3e6eb")
    for groove in (10, 15, 20):
        handle.box(groove, 17, 2, 20, 1, "#8c94a1")
    face.save("image-slider-face")
    fill.save("image-slider-fill")
    handle.save("image-slider-handle")


knob()
slider()
