# SPDX-License-Identifier: GPL-2.0-or-later
"""Parameter blocks, with their words named and in the manual's order, and a host to load them."""
from gfx_common import DrawTest

# In RGB565, and each of them pure, so that it comes back from the screen as it is.
R, G, B, Y, C, M, W = 0xf800, 0x07e0, 0x001f, 0xffe0, 0x07ff, 0xf81f, 0xffff
GREY, NAVY = 0x8410, 0x0010
DOWN, RIGHT, UP, LEFT, WAVE_VER, WAVE_HOR = range(32, 113, 16)

BLOCKS = {
    "AngularMeter": dict(
        outer=50, inner=44, parts=4, minors=1, major_out=6, minor_out=3, major_in=4, minor_in=2,
        tick_width=1, tick=W, second=270, third=360, first_colour=G, second_colour=Y,
        third_colour=R, step=0, labels=2, label_font=0, label_colour=C, label_offset=14,
        strings=0, options=0, caption_font=1, caption_colour=GREY, caption_x=-8, caption_y=30,
        caption="hi", x=10, y=6, width=160, height=140, centre_x=90, centre_y=80, background=NAVY,
        start=135, end=405, least=0, most=100, needle=36, style=3, offset=0, half_width=4,
        tail=12, needle_colour=M, hub=5, hub_colour=B, pin=2, pin_colour=W),
    "Button4": dict(
        x=10, y=6, radius=40, rim_from=W, rim_to=W, rim_style=DOWN, ring_off=NAVY, ring_on=R,
        bevel_from=G, bevel_to=B, style_off=DOWN, style_on=UP, face=GREY, text="Go", text_off=Y,
        text_on=C, font=2, size=1),
    "Dial": dict(
        x=10, y=6, width=160, height=140, centre_x=90, centre_y=80, radius=30, start=135, end=405,
        least=0, most=100, background=NAVY, knob=GREY, bevel=4, bevel_left=0x0400,
        bevel_right=0x8000, second=220, third=320, unlit1=0x0200, unlit2=0x4200, unlit3=0x4000,
        lit1=G, lit2=Y, lit3=R, indicator_offset=12, indicator1=3, indicator2=6, pointer=M,
        pointer1=3, pointer2=16, label_colour=C, label_font=0, label_offset=26, labels=6,
        strings=0, caption_font=1, caption_colour=W, caption_x=-8, caption_y=50, caption="hi",
        options=0),
    "Gauge": dict(
        x=10, y=6, length=181, width=59, bars=11, least=0, most=110, bar=10, gap=5, gap_colour=GREY,
        unlit1=B, lit1=G, unlit2=C, lit2=Y, unlit3=M, lit3=R, second=8, third=5, options=2),
    "Led": dict(
        x=10, y=6, width=81, height=61, bezel_from=G, bezel_to=B, shine=W, on=R, off=GREY, inner=25,
        outer=30, shine_radius=10, radius=20, shines=0),
    "LedDigits": dict(
        x=10, y=6, width=200, height=43, digits=6, separator=-1, spacing=3, size=2, on=R, off=B,
        options=0),
    "RulerGauge": dict(
        x=10, y=6, length=201, width=30, frames=100, parts=4, minor_parts=2, minor=4, major=8,
        medium=50, high=75, base=GREY, low_colour=G, medium_colour=Y, high_colour=R, tick=W,
        options=0),
    "Scale": dict(
        x=20, y=6, length=121, least=0, most=60, parts=3, major=8, minors=1, minor=4, tick=W,
        text_background=B, text_colour=Y, font=2, gap=3, options=2 | 4),
    "Slider5": dict(
        x=10, y=6, length=120, width=40, options=0, least=-50, most=50, base=GREY, empty=B, full=G,
        parts1=2, parts2=0, minors1=1, minors2=0, major=8, major_colour=W, minor=4, minor_colour=C,
        font=0, text_colour=Y, bevel_from=M, bevel_to=M, bevel_style=DOWN, face_from=R, face_to=R,
        face_style=DOWN),
    "Switch": dict(
        x=10, y=6, length=100, thickness=40, options=0, light=W, shadow=GREY, bevel=4,
        thumb_bevel=2, face_on=G, face_off=R, text_on="ON", text_off="OFF", font=2, size=1,
        text_on_colour=B, text_off_colour=Y),
}


def rgb(colour):
    red, green, blue = colour >> 11, colour >> 5 & 63, colour & 31
    return red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2


class Gadget:
    """A widget that is set up as the vendor's widget_Init() does it."""

    def __init__(self, test, kind, **changes):
        assert changes.keys() <= BLOCKS[kind].keys()
        words = {**BLOCKS[kind], **changes}.values()
        self.kind = kind
        self.params = test.store(*(test.string(word) if isinstance(word, str) else word
                                   for word in words if word is not None))
        self.ram = int(test.ok("mem_Alloc 24"))

    def line(self, value=0):
        return f"gfx_{self.kind} {'' if self.kind == 'Scale' else value} {self.ram} {self.params}"


class GadgetTest(DrawTest):
    WIDTH, HEIGHT = 224, 208

    def store(self, *words):
        handle = int(self.ok(f"mem_Alloc {2 * len(words)}"))
        self.ok(f"SendWordArrayToRAM {handle} {len(words)} {' '.join(map(str, words))}")
        return handle

    def string(self, text):
        """With no terminator, as the vendor's widget_InitString() sends it."""
        handle = int(self.ok(f"mem_Alloc {len(text)}"))
        self.ok(f"SendByteArrayToRAM {handle} {len(text)} {text.encode().hex()}")
        return handle

    def show(self, kind, value=0, **changes):
        """Draws a new widget on a cleared screen, and returns its pixels by RGB565 colour."""
        self.do("gfx_Cls", Gadget(self, kind, **changes).line(value))
        return self.colours()

    def colours(self):
        found = {colour: set() for colour in (R, G, B, Y, C, M, W, GREY, NAVY)}
        for i, (red, green, blue) in enumerate(self.screen().getdata()):
            if red or green or blue:
                colour = red >> 3 << 11 | green >> 2 << 5 | blue >> 3
                found.setdefault(colour, set()).add((i % self.WIDTH, i // self.WIDTH))
        return found

    def text(self, font, *placed, size=1):
        """The pixels that putstr lights for each (x, y, text)."""
        self.do("gfx_Cls", f"txt_FontID {font}", f"txt_Width {size}", f"txt_Height {size}")
        for x, y, text in placed:
            self.do(f"gfx_MoveTo {x} {y}", f'putstr "{text}"')
        return self.pixels()
