# SPDX-License-Identifier: GPL-2.0-or-later
"""The host's end of tftd's serial link."""
import os
import select

from harness import PATIENCE_S


class SerialPort:
    def __init__(self, path):
        self.fd = os.open(path, os.O_RDWR | os.O_NOCTTY)

    def write(self, data):
        data = memoryview(bytes(data))
        while data:
            data = data[os.write(self.fd, data):]

    def ready(self, wait_s):
        return bool(select.select([self.fd], [], [], wait_s)[0])

    def read(self, size):
        data = b""
        while len(data) < size:
            assert self.ready(PATIENCE_S), f"only {data.hex(' ')!r} of {size} bytes came"
            more = os.read(self.fd, size - len(data))
            assert more, "tftd hung up"
            data += more
        return data

    def drain(self, quiet_s):
        """Returns what comes until the line has been quiet for that long."""
        data = b""
        while self.ready(quiet_s):
            data += self.read(1)
        return data

    def close(self):
        if self.fd is not None:
            os.close(self.fd)
        self.fd = None
