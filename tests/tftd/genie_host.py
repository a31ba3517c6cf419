# SPDX-License-Identifier: GPL-2.0-or-later
"""A ViSi-Genie host on a pty, written from the protocol's tables."""
import struct
from functools import reduce
from operator import xor

from harness import TftdTest
from serial_port import SerialPort

ACK, NAK = b"\x06", b"\x15"
PING_PERIOD_S = 1.25

(DIP, KNOB, ROCKER, ROTARY, SLIDER, TRACKBAR, WINBUTTON, ANGULAR_METER, COOL_GAUGE, CUSTOM_DIGITS,
 FORM, GAUGE, IMAGE, KEYBOARD, LED, LED_DIGITS, METER, STRINGS, THERMOMETER, USER_LED, VIDEO,
 STATIC_TEXT, SOUND, TIMER, SPECTRUM, SCOPE, TANK, USER_IMAGES, PIN_OUTPUT, PIN_INPUT, BUTTON_4D,
 ANIMATED_BUTTON, COLOUR_PICKER, USER_BUTTON, MAGIC) = range(35)
DIGITS_HIGH, I_GAUGE, I_LABEL, DIGITS_LOW = 38, 40, 41, 47


def frame(*body):
    return bytes([*body, reduce(xor, body)])


def valued(code, kind, index, value):
    return frame(code, kind, index, *struct.pack(">H", value & 0xffff))


def write(kind, index, value):
    return valued(0x01, kind, index, value)


def event(kind, index, value):
    return valued(0x07, kind, index, value)


def counted(code, index, payload):
    return frame(code, index, len(payload) // (2 if code in (0x03, 0x09, 0x0b) else 1), *payload)


class Host(SerialPort):
    def receive(self):
        """ACK, NAK or one whole frame."""
        data = self.read(1)
        if data in (ACK, NAK):
            return data
        assert data[0] in (0x05, 0x07, 0x0a, 0x0b), f"stray byte {data.hex()}"
        data += self.read(2)
        data += self.read({0x0a: data[2], 0x0b: 2 * data[2]}.get(data[0], 2) + 1)
        assert not reduce(xor, data), f"wrong checksum in {data.hex()}"
        return data

    def ask(self, request):
        self.write(request)
        return self.receive()

    def heard(self, wanted):
        """Discards what comes until `wanted` does, or until the line has been quiet a while."""
        while self.ready(PING_PERIOD_S):
            if self.receive() == wanted:
                return True
        return False

    def unasked(self):
        """All that the display has sent by itself. The answer to a ping marks the end."""
        self.write(frame(0x00, FORM, 0))
        frames = []
        while (data := self.receive())[:3] != bytes([0x05, FORM, 0]):
            frames.append(data)
        return frames


class GenieTest(TftdTest):
    """self.host is on the link, and self.log() is what tftd has complained of."""

    def options(self):
        return ["--headless", "480x320", "--serial", "pty:link", "--protocol", "genie"]

    def start(self, *options, **popen):
        with open(self.dir / "log", "w") as log:
            super().start(*options, stderr=log, **popen)
        self.host = Host(self.dir / "link")
        self.addCleanup(self.host.close)

    def stop(self):
        try:
            super().stop()
        except AssertionError as error:
            raise AssertionError(self.log()[:2000]) from error

    def log(self):
        return (self.dir / "log").read_text()

    def load(self, *widgets, top=""):
        self.load_text(f"{top}\nwidgets:\n" + "".join(f"- {{{line}}}\n" for line in widgets))

    def load_text(self, text):
        (self.dir / "screen.yaml").write_text("version: 1\n" + text)
        self.ok("load screen.yaml")
        self.host.unasked()

    def acked(self, request):
        self.assertEqual(ACK, self.host.ask(request), request.hex(" "))

    def refused(self, request, cause):
        before = len(self.log())
        self.assertEqual(NAK, self.host.ask(request), request.hex(" "))
        self.assertIn(cause, self.log()[before:])

    def write(self, kind, index, value):
        self.acked(write(kind, index, value))

    def read(self, kind, index):
        report = self.host.ask(frame(0x00, kind, index))
        self.assertEqual(bytes([0x05, kind, index]), report[:3])
        return int.from_bytes(report[3:5], "big")

    def spot(self, name, across=0.5, down=0.5):
        x, y, width, height = map(int, self.ok(f"widget {name}").split()[2:6])
        return int(x + across * width), int(y + down * height)
