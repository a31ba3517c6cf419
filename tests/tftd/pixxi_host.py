# SPDX-License-Identifier: GPL-2.0-or-later
"""A PIXXI's host, driven by the wire table alone."""
import fcntl
import math
import os
import struct
import time
from pathlib import Path

from harness import PATIENCE_S, TftdTest
from serial_port import SerialPort

ACK, NAK = b"\x06", b"\x15"
TCGETS2 = 0x802c542a


def read_table():
    def fields(column):
        return [field.split(":") for field in column.split() if field != "-"]

    lines = Path(__file__).with_name("pixxi_commands.tsv").read_text().splitlines()[1:]
    return {name: (bytes.fromhex(opcode), fields(request), fields(reply))
            for name, opcode, request, reply in (line.split("\t") for line in lines)}


TABLE = read_table()


def length_of(kind, values):
    terms = kind[len("byte["):-1].split("*")
    return math.prod(int(term) if term.isdigit() else values[term] for term in terms)


def words(values):
    return b"".join(struct.pack(">H", value & 0xffff) for value in values)


def encode(name, *args):
    data, request, _ = TABLE[name]
    for (_, kind), arg in zip(request, args, strict=True):
        if kind == "cstr":
            data += (arg.encode() if isinstance(arg, str) else arg) + b"\0"
        elif kind.startswith("byte"):
            data += bytes([arg] if kind == "byte" else arg)
        else:
            data += words([arg] if kind == "word" else arg)
    return data


class Host(SerialPort):
    """host.gfx_Cls() and the like return None, the reply's one field, or a tuple of them."""

    def reply(self, name, *args):
        _, request, reply = TABLE[name]
        values = {field: arg for (field, _), arg in zip(request, args)}
        answer = self.read(1)
        assert answer == ACK, f"{name} got {answer.hex()}"
        result = []
        for field, kind in reply:
            values[field] = (int.from_bytes(self.read(2), "big") if kind == "word"
                             else self.read(length_of(kind, values)))
            result.append(values[field])
        return tuple(result) if len(result) > 1 else result[0] if result else None

    def __getattr__(self, name):
        def call(*args):
            self.write(encode(name, *args))
            return self.reply(name, *args)
        return call


class PixxiTest(TftdTest):
    """self.host is on tftd's pty, self.card is its --files, and self.log() its standard error."""
    LINK = ["--headless", "96x64", "--protocol", "pixxi", "--serial", "pty:link"]

    def options(self):
        self.card = self.dir / "card"
        self.card.mkdir()
        (self.dir / "raw").write_bytes(bytes(4096))
        return [*self.LINK, "--files", "card", "--media", "raw", "--audio", "null"]

    def start(self, *options):
        with open(self.dir / "log", "a") as log:
            super().start(*options, stderr=log)
        if "pty:link" in options:
            self.host = self.open("link")

    def open(self, name):
        host = Host(self.dir / name)
        self.addCleanup(host.close)
        return host

    def log(self):
        return (self.dir / "log").read_text()

    def await_log(self, words, count=1):
        deadline = time.monotonic() + PATIENCE_S
        while self.log().count(words) < count:
            self.assertLess(time.monotonic(), deadline, self.log())
            time.sleep(0.01)

    def plug_in(self, name="uart"):
        """A port that tftd did not make: this holds the master, and the link names the slave."""
        master, slave = os.openpty()
        (self.dir / name).unlink(missing_ok=True)
        (self.dir / name).symlink_to(os.ttyname(slave))
        os.close(slave)
        self.host = Host.__new__(Host)
        self.host.fd = master
        self.addCleanup(self.host.close)

    def baud(self):
        return struct.unpack("40xI", fcntl.ioctl(self.host.fd, TCGETS2, bytes(44)))[0]

    def in_step(self):
        """Nothing is left over from earlier requests, in either direction."""
        self.assertEqual(0x0100, self.host.sys_GetVersion())
