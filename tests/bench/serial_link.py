#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures tftd as a PIXXI on a pty, beside the fastest link and the PIXXI-28's own pixel rate."""
import os
import struct
import subprocess
import sys
import tempfile
import threading
import time

from common import TOP, table
from tftd import ROUNDS, running

LINK_BYTES_S = 2187500 // 10
PIXXI_PIXELS_S = 1.1e6


def words(*values: int) -> bytes:
    return struct.pack(f">{len(values)}H", *values)


def genie(*frame: int) -> bytes:
    check = 0
    for byte in frame:
        check ^= byte
    return bytes([*frame, check])


# The request, how many bytes answer it, and how many pixels it draws.
PIXXI = {
    "gfx_PutPixel": (words(0xffc1, 20, 20, 0xf800), 1, 1),
    "touch_Get": (words(0xff37, 0), 3, 0),
    "gfx_Line, 100 pixels": (words(0xffc8, 0, 0, 99, 40, 0xf800), 1, 100),
    "gfx_RectangleFilled, 64x64": (words(0xffc4, 0, 0, 63, 63, 0xf800), 1, 64 * 64),
    "gfx_CircleFilled, radius 30": (words(0xffc2, 50, 50, 30, 0xf800), 1, 2933),
    "putstr, 20 characters": (words(0xffcc, 0, 0, 0x0018) + b"Temperature: 21.5 C.\0", 4,
                              20 * 8 * 12),
    "blitComtoDisplay, 480x320": (words(0x0023, 0, 0, 480, 320) + bytes(range(256)) * 1200, 1,
                                  480 * 320),
    "gfx_Cls": (words(0xffcd), 1, 480 * 320),
}
SCREEN = "version: 1\nwidgets:\n" + "".join(
    f"  - {{type: {kind}}}\n" for kind in ("bar", "meter", "digits", "led", "slider", "switch"))
GENIE = {
    "Genie, read a gauge": (genie(0, 11, 0), 6, 0),
    "Genie, write a gauge": (genie(1, 11, 0, 0, 42) + genie(1, 11, 0, 0, 47), 2, 0),
}


def exchange(port: int, request: bytes, reply_bytes: int, count: int) -> float:
    """Sends the requests without waiting, and returns the seconds until all are answered."""
    def send() -> None:
        data = memoryview(request * count)
        while data:
            data = data[os.write(port, data):]

    sender = threading.Thread(target=send, daemon=True)
    start, replies = time.perf_counter(), b""
    sender.start()
    while len(replies) < reply_bytes * count:
        replies += os.read(port, 65536)
    seconds = time.perf_counter() - start
    sender.join()
    if replies[0] == 0x15 or replies != replies[:reply_bytes] * count:
        sys.exit(f"{request[:8].hex()} was answered with {replies[:16].hex()}")
    return seconds


def measure(protocol: str, loads: dict[str, tuple[bytes, int, int]]) -> list[list[str]]:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        with open(f"{scratch}/screen", "w", encoding="utf-8") as screen:
            screen.write(SCREEN)
        with running(["--headless", "480x320", "--serial", f"pty:{scratch}/link", "--protocol",
                      protocol, *(["--screen", screen.name] if protocol == "genie" else [])]):
            port = os.open(f"{scratch}/link", os.O_RDWR | os.O_NOCTTY)
            for name, (request, reply_bytes, pixels) in loads.items():
                count = 1
                while exchange(port, request, reply_bytes, count) < 0.1:
                    count *= 2
                rate = count / min(exchange(port, request, reply_bytes, count)
                                   for _ in range(ROUNDS))
                # The link is full when either direction is.
                rows.append([name, f"{rate * max(len(request), reply_bytes) / LINK_BYTES_S:.2f}x",
                             *([f"{rate * pixels / 1e6:.1f}",
                                f"{rate * pixels / PIXXI_PIXELS_S:.1f}x"] if pixels else ["", ""])])
            os.close(port)
    return rows


def main() -> None:
    subprocess.run(["make", "-s", "-C", TOP / "tools"], check=True)
    table("Serial requests, pipelined on a pty",
          [["request", "of a full 2,187,500-baud link", "Mpixels/s", "of a PIXXI-28"],
           *measure("pixxi", PIXXI), *measure("genie", GENIE), ["target", "1x", "", "10x"]])


if __name__ == "__main__":
    main()
