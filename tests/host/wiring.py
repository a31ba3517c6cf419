#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Usage: wiring.py PAGE [OVERLAY]. Holds a board's page against the tree that its line gives."""
import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

import libfdt

TOP = Path(__file__).resolve().parents[2]

# A Raspberry Pi's header, from pin 1.
HEADER = """3.3V 5V  2 5V  3 Ground  4 14  Ground 15  17 18  27 Ground  22 23  3.3V 24  10 Ground
            9 25  11 8  Ground 7  0 1  5 Ground  6 12  13 Ground  19 16  26 20  Ground 21""".split()
CHIP_SELECTS = (8, 7)
LINES = {"dc-gpios": "D/C", "reset-gpios": "Reset", "cs-gpios": "Display select",
         "wr-gpios": "WR", "rd-gpios": "RD", "xp-gpios": "X+", "xm-gpios": "X-",
         "yp-gpios": "Y+", "ym-gpios": "Y-"}
SELECTED = {"display": "Display", "touch": "Touch", "adc": "ADC", "mmc": "Card", "spidev": "FPGA"}

Properties = dict[str, bytes]


def enabled_nodes(tree: libfdt.Fdt, node: int, path: str) -> Iterator[tuple[str, Properties]]:
    properties = {}
    offset = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        found = tree.get_property_by_offset(offset)
        properties[found.name] = bytes(found)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
    if properties.get("status") == b"disabled\0":
        return
    yield path, properties
    child = tree.first_subnode(node, libfdt.QUIET_NOTFOUND)
    while child >= 0:
        yield from enabled_nodes(tree, child, f"{path}/{tree.get_name(child)}")
        child = tree.next_subnode(child, libfdt.QUIET_NOTFOUND)


def apply(overlay: str, parameters: list[str]) -> dict[str, Properties]:
    with tempfile.NamedTemporaryFile() as blob:
        subprocess.run([TOP / "tests/qemu/devicetree.py", *(f"--param={p}" for p in parameters),
                        blob.name, TOP / "tests/qemu/boards/bare-host.dtsi",
                        TOP / f"dts/{overlay}-overlay.dts"], check=True)
        return dict(enabled_nodes(libfdt.Fdt(Path(blob.name).read_bytes()), 0, ""))


def cells(value: bytes) -> tuple[int, ...]:
    return struct.unpack(f">{len(value) // 4}I", value)


def signals(nodes: dict[str, Properties]) -> Iterator[tuple[str, int]]:
    """Yields the name and the GPIO of each wire that the tree needs."""
    for path, node in nodes.items():
        if spi := re.fullmatch(r"/spi0/(\w+)@\w+", path):
            if spi[1] == "spidev" and "spi-max-frequency" not in node:
                continue
            selects = cells(nodes["/spi0"].get("cs-gpios", b""))[1::3] or CHIP_SELECTS
            yield from [("SPI clock", 11), ("SPI MOSI", 10),
                        (f"{SELECTED[spi[1]]} select", selects[cells(node["reg"])[0]])]
            if "write-only" not in node and "spi-3wire" not in node:
                yield "SPI MISO", 9
        if path.startswith("/i2c1/"):
            yield from [("I2C SDA", 2), ("I2C SCL", 3)]
        if "interrupts" in node:
            yield "Touch interrupt", cells(node["interrupts"])[0]
        if path == "/backlight":
            yield "Backlight", cells(node["gpios"])[1]
        if path != "/spi0":
            yield from ((LINES[name], cells(node[name])[1]) for name in LINES if name in node)
        for bit, gpio in enumerate(cells(node.get("data-gpios", b""))[1::3]):
            yield f"D{bit}", gpio


def faults(page: str, overlay: str | None) -> Iterator[str]:
    named, *parameters = re.findall(r"^dtoverlay=(.*)", page, re.M)[0].split(",")
    nodes = apply(overlay or named, parameters)
    rows = re.findall(r"^\| ([^|]+) \|[^|]+\| (\d+) \| (\d*) ?\|$", page, re.M)

    for signal, pin, gpio in rows:
        if HEADER[int(pin) - 1] != (gpio or signal.replace(" ", "")):
            yield f"{signal}: header pin {pin} is {HEADER[int(pin) - 1]}"
    listed = {(signal, int(gpio)) for signal, _, gpio in rows if gpio}
    for signal, number in sorted(listed ^ set(signals(nodes))):
        where = "page" if (signal, number) in listed else "overlay"
        yield f"only the {where} has {signal} on GPIO{number}"
    for path in nodes:
        if (i2c := re.fullmatch(r"/i2c1/\w+@(\w+)", path)) and f"0x{i2c[1]}" not in page:
            yield f"the page lacks the address 0x{i2c[1]}"


if __name__ == "__main__":
    other = sys.argv[2] if sys.argv[2:] else None
    sys.exit("\n".join(faults(Path(sys.argv[1]).read_text(), other)) or 0)
