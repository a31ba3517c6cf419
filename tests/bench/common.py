# SPDX-License-Identifier: GPL-2.0-or-later
"""What the benchmarks share."""
import subprocess
import sys
from pathlib import Path
from typing import Sequence

TOP = Path(__file__).resolve().parents[2]

# A repair pass would fall into some measurements and not others.
NO_REPAIRS = ["--append", "tftkit_display.repair_s=0 tftkit_display.check_s=0"]


def guest(options: Sequence[str], program: str, *args: str) -> list[list[str]]:
    """Runs a benchmark program in a guest and returns the words of each line it prints."""
    done = subprocess.run(
        [TOP / "tests/qemu/run", *NO_REPAIRS, *options, "--", TOP / program, *args],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(f"{program} failed with status {done.returncode}")
    return [line.split() for line in done.stdout.splitlines()]


def table(title: str, rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    print(f"\n{title}\n")
    for row in rows:
        cells = [cell.rjust(width) for cell, width in zip(row, widths)]
        print("  ".join([row[0].ljust(widths[0]), *cells[1:]]), flush=True)
