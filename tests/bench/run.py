#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures tftkit beside the kernel's own driver, on the simulated board."""
import sys
from typing import Callable, NamedTuple, Sequence

from common import guest, table
from programs import programs
from serial_link import main as serial_link
from tftd import main as service

PIXEL_US = 16 / 32


class Wire(NamedTuple):
    time_us: float
    size: float
    changed_pixels: float


# A workload, the rotation that it runs in, and how much faster it must be.
WORKLOADS = [
    ("identical", 90, "no bytes"), ("corners", 90, "80x"), ("dashboard", 90, "10x"),
    ("sprites", 90, "11x"), ("everything", 90, "0.97x"), ("text", 0, "20x"),
    ("framed-text", 0, ""), ("pan", 90, "50x"), ("chart", 90, ""), ("text", 90, "1.5x"),
]


def name_of(workload: str, rotation: int) -> str:
    return workload if rotation else f"{workload}, portrait"


def wire_times(driver: str, options: Sequence[str] = ()) -> dict[str, Wire]:
    times: dict[str, Wire] = {}
    for rotation in (0, 90):
        lines = guest(["--driver", driver, "--rotation", str(rotation), *options],
                      "build/bench/wire", "fbdev" if driver == "fbtft" else "kms",
                      *(name for name, turn, _ in WORKLOADS if turn == rotation))
        times |= {name_of(name, rotation): Wire(*map(float, rest)) for name, *rest in lines}
    return times


def ratio(theirs: float, ours: float) -> str:
    return f"{theirs / ours:.2f}x" if ours else "-"


def wire() -> None:
    ours, intree, fbtft = (wire_times(driver) for driver in ("tftkit", "intree", "fbtft"))
    rows = [["workload", "floor ms", "tftkit ms", "bytes", "in-tree ms", "fbtft ms",
             "than in-tree", "target"]]
    for workload, rotation, target in WORKLOADS:
        name = name_of(workload, rotation)
        us, size, changed = ours[name]
        rows.append([name, f"{changed * PIXEL_US / 1000:.3f}", f"{us / 1000:.3f}", f"{size:.0f}",
                     f"{intree[name].time_us / 1000:.3f}", f"{fbtft[name].time_us / 1000:.3f}",
                     ratio(intree[name].time_us, us), target])
    table("Wire time per frame: 32 MHz, 15 us a message, XRGB8888 flips without damage", rows)


def interfaces() -> None:
    rows = [["bus", "full frame ms", "dashboard ms", "cheaper", "target"]]
    for board, *options in (["pitft35"], ["pitft35", "--param", "rgb666"], ["half-duplex"],
                            ["9bit"], ["9bit-on-8bit-host"],
                            ["9bit-on-8bit-host", "--param", "rgb666"], ["8080"]):
        full, part = (float(line[1]) / 1000 for line in guest(
            ["--board", board, *options], "build/bench/wire", "kms", "everything", "dashboard"))
        rows.append([" ".join([board, *options[1:]]), f"{full:.2f}", f"{part:.2f}",
                     ratio(full, part), "8x"])
    table("Wire time on each interface: SPI at 32 MHz, and 8080 at 100 ns a byte", rows)


def buses() -> None:
    columns = []
    for message_us, mhz in ((5, 32), (50, 32), (15, 15), (15, 52)):
        options = ["--param", f"speed={mhz}000000", "--append",
                   f"tftsim.message_us={message_us} tftkit_display.message_us={message_us}"]
        ours = wire_times("tftkit", options)
        # The in-tree driver sends the same whatever is drawn.
        full_us = float(guest(["--driver", "intree", *options], "build/bench/wire", "kms",
                              "identical")[0][1])
        cells = (ours[name_of(name, rotation)].time_us for name, rotation, _ in WORKLOADS)
        columns.append([f"{message_us} us, {mhz} MHz", f"{full_us / 1000:.2f}",
                        *(f"{us / 1000:.2f} ({ratio(full_us, us)})" for us in cells)])
    names = ["workload", "in-tree, any", *(name_of(name, turn) for name, turn, _ in WORKLOADS)]
    table("Wire ms per frame on other buses", list(zip(names, *columns)))


def video() -> None:
    ours, theirs = (
        {name: float(figure) for name, figure in guest(
            ["--driver", driver, "--virtual-time", "--overlay", "bus-neighbour"],
            "build/bench/video")}
        for driver in ("tftkit", "intree"))
    rows = [["measure", "tftkit", "in-tree", "tftkit / in-tree", "target"]]
    for name, title, unit, target in (
        ("flips", "flips a second", 1, "60"),
        ("updates", "updates a second", 1, ""),
        ("interlaced", "updates a second, interlaced", 1, "over 1.4"),
        ("pixels-of-wire", "pixels, % of wire time", 100, "95%"),
        ("pixels-of-time", "pixels, % of all time", 100, ""),
        ("neighbour", "longest wait for the bus, ms", 1e-3, "2 ms"),
        ("touch-50", "touch to evdev, median ms", 1e-3, ""),
        ("touch-99", "touch to evdev, 99th percentile ms", 1e-3, "under 0.125"),
        ("cpu-everything", "million instructions a frame sent", 1e-6, "under 2"),
        ("cpu-dashboard", "  the same for the dashboard", 1e-6, "under 1"),
        ("cpu-identical", "  the same for identical frames", 1e-6, "under 1"),
    ):
        rows.append([title, f"{ours[name] * unit:.2f}", f"{theirs[name] * unit:.2f}",
                     f"{ours[name] / theirs[name]:.3f}", target])
    table("Full-screen video on pitft35, in virtual time", rows)


def profile() -> None:
    rows = [["pattern", "480x320", "ten times the pixels"]]
    rows += [[name, f"{float(small):.1f}", f"{float(large):.1f}"]
             for name, small, large in guest(["--virtual-time"], "build/unit/profile")]
    table("Instructions a pixel to convert, compare and plan", rows)


def memory() -> None:
    rows = [["driver", "held KiB", "largest allocation while drawing, bytes"]]
    for driver in ("tftkit", "intree"):
        options = ["--driver", driver, "--append", "no_hash_pointers"]
        rows.append([driver, *guest(options, "tests/bench/memory.sh")[0]])
    table("Kernel memory for one panel, without framebuffers", rows)


def adc() -> None:
    # The bits and messages that the chip's protocol needs for one checked conversion.
    buses = [
        ("TSC2007, I2C 400 kHz", 48, 1, 400e3, ["--board", "featherwing-v2"]),
        ("STMPE811, I2C 400 kHz", 29 + 39 + 48, 3, 400e3, ["--board", "stmpe811"]),
        ("STMPE610, SPI 500 kHz", 64, 1, 500e3, ["--overlay", "stmpe610-adc"]),
        ("STMPE610, SPI 1 MHz", 64, 1, 1e6,
         ["--overlay", "stmpe610-adc", "--param", "touch-speed=1000000"]),
    ]
    rows = [["chip", "bus limit", "tftkit", "of the limit", "target"]]
    for name, bits, messages, clock_hz, options in buses:
        limit = 1 / (bits / clock_hz + messages * 15e-6)
        rate = float(guest([*options, "--virtual-time"], "build/bench/adc", "100000")[0][0])
        rows.append([name, f"{limit:.0f}", f"{rate:.0f}", f"{rate / limit:.0%}", "80%"])
    table("Buffered samples a second of one channel; the in-tree drivers have no buffer", rows)


SECTIONS: dict[str, Callable[[], None]] = {
    "wire": wire, "video": video, "profile": profile, "memory": memory, "adc": adc, "buses": buses,
    "interfaces": interfaces, "programs": programs, "tftd": service, "serial": serial_link,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"no section {unknown.pop()}; there are: {' '.join(SECTIONS)}")
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
