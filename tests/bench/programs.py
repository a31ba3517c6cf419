#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Counts the wire time of unchanged programs, under tftkit and the kernel's own drivers."""
import subprocess
import sys
from typing import NamedTuple

from common import TOP, guest, table

LANDSCAPE, PORTRAIT = 90, 0
DRM_DRIVERS = ("tftkit", "intree")
ALL_DRIVERS = (*DRM_DRIVERS, "fbtft")
RIVALS = {"intree": "in-tree", "fbtft": "fbtft"}


class Workload(NamedTuple):
    title: str
    name: str
    rotation: int
    drivers: tuple[str, ...] = DRM_DRIVERS


class Cost(NamedTuple):
    steps: int
    step_ms: float


WORKLOADS = [
    Workload("console: a key", "typing", LANDSCAPE, ALL_DRIVERS),
    Workload("console: a line, 480x320", "scrolling", LANDSCAPE, ALL_DRIVERS),
    Workload("console: a line, 320x480", "scrolling", PORTRAIT, ALL_DRIVERS),
    Workload("Xorg: a 240x160 window moved by 4,2", "dragging", LANDSCAPE),
    Workload("mpv: a frame of testsrc2", "test_card", LANDSCAPE),
    Workload("mpv: a frame of mandelbrot", "zoom", LANDSCAPE),
]


def measure(driver: str) -> dict[Workload, Cost]:
    """Boots once for each rotation."""
    costs = {}
    for rotation in (LANDSCAPE, PORTRAIT):
        chosen = {workload.name: workload for workload in WORKLOADS
                  if workload.rotation == rotation and driver in workload.drivers}
        options = ["--driver", driver, "--rotation", str(rotation)]
        for name, steps, wire_ns in guest(options, "tests/bench/programs.sh", *chosen):
            costs[chosen[name]] = Cost(int(steps), int(wire_ns) / int(steps) / 1e6)
    return costs


def programs() -> None:
    if subprocess.run([TOP / "tests/programs/prepare", "slow"]).returncode:
        sys.exit("the programs to measure could not be installed")

    ours = measure("tftkit")
    rows = [["one step", "tftkit ms", "sent"]]
    rows += [[each.title, f"{ours[each].step_ms:.3f}", str(ours[each].steps)] for each in WORKLOADS]
    for driver, heading in RIVALS.items():
        theirs = measure(driver)
        rows[0] += [f"{heading} ms", "sent", "faster"]
        for row, workload in zip(rows[1:], WORKLOADS):
            if cost := theirs.get(workload):
                row += [f"{cost.step_ms:.3f}", str(cost.steps),
                        f"{cost.step_ms / ours[workload].step_ms:.2f}x"]
            else:
                row += ["-"] * 3
    table("Wire time of unchanged programs, per step sent: 32 MHz, 15 us a message", rows)


if __name__ == "__main__":
    programs()
