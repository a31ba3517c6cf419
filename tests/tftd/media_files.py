# SPDX-License-Identifier: GPL-2.0-or-later
"""What the media tests share: files to give to tftd, and a client without privilege."""
import os
import struct

NOBODY = 65534
RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255,) * 3, (0,) * 3
RGB565 = {RED: 0xf800, GREEN: 0x07e0, BLUE: 0x001f, WHITE: 0xffff, BLACK: 0}


def stored(width, height, *frames, delay_ms=0):
    """A PIXXI image or, with a delay, a clip. Each frame is a list of colours."""
    header = struct.pack(">HHBB", width, height, 16, delay_ms)
    if delay_ms:
        header += struct.pack(">H", len(frames))
    return header + b"".join(struct.pack(">H", RGB565[c]) for frame in frames for c in frame)


def chunk(name, content):
    return name + struct.pack("<I", len(content)) + content + b"\0" * (len(content) % 2)


def wav_format(rate_hz=8000, channels=1, bits=16, tag=1, more=b""):
    size = channels * bits // 8
    return chunk(b"fmt ", struct.pack("<HHIIHH", tag, channels, rate_hz, rate_hz * size, size,
                                      bits) + more)


def riff(*chunks):
    return chunk(b"RIFF", b"WAVE" + b"".join(chunks))


def wav(samples, **form):
    return riff(wav_format(**form), chunk(b"data", struct.pack(f"<{len(samples)}h", *samples)))


def drop_privilege(test):
    """Gives the test a client that modes apply to, which root is not."""
    uid = os.geteuid()
    test.dir.chmod(0o777)
    test.socket.chmod(0o666)
    os.seteuid(uid or NOBODY)
    try:
        test.client = test.connect()
    finally:
        os.seteuid(uid)


def pixels(screen, x, y, width, height=1):
    return list(screen.crop((x, y, x + width, y + height)).getdata())
