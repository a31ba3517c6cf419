#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures tftkit beside the kernel's own driver, on the simulated board."""
import sys
from typing import Callable, NamedTuple, Sequence

from common import guest, table

PIXEL_US = 16 / 32


class Wire(NamedTuple):
    time_us: float
    size: float
    changed_pixels: float


def wire_times(driver: str, names: Sequence[str]) -> dict[str, Wire]:
    lines = guest(["--driver", driver], "build/bench/wire", *names)
    return {name: Wire(*map(float, figures)) for name, *figures in lines}


def wire() -> None:
    targets = {"identical": "no bytes", "corners": "80x", "dashboard": "10x", "sprites": "11x",
               "everything": "0.97x"}
    ours, theirs = (wire_times(driver, list(targets)) for driver in ("tftkit", "intree"))
    rows = [["workload", "floor ms", "tftkit ms", "bytes", "in-tree ms", "faster", "target"]]
    for name, target in targets.items():
        us, size, changed = ours[name]
        rows.append([name, f"{changed * PIXEL_US / 1000:.3f}", f"{us / 1000:.3f}", f"{size:.0f}",
                     f"{theirs[name].time_us / 1000:.3f}",
                     f"{theirs[name].time_us / us:.2f}x" if us else "-", target])
    table("Wire time per frame: 32 MHz, 15 us a message, XRGB8888 flips without damage", rows)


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


SECTIONS: dict[str, Callable[[], None]] = {"wire": wire, "memory": memory, "adc": adc}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"no section {unknown.pop()}; there are: {' '.join(SECTIONS)}")
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
