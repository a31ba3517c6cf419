#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures tftd. Arguments choose among the sections; only "wire" boots a guest."""
import contextlib
import re
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Callable, Iterator, Sequence

from common import TOP, guest, table

BIN = TOP / "build/tools/bin"
ROUNDS = 5

# A widget of the dashboard, and the two values that its updates alternate between.
UPDATES = {
    "meter": ("42", "47"), "thermometer": ("42", "47"), "tank": ("42", "47"),
    "readout": ("42", "47"), "digits": ("42", "47"), "bar": ("42", "47"), "slider": ("42", "47"),
    "switch": ("on", "off"), "led": ("on", "off"), "label": ("Running", "Stopped"),
}
DASHBOARD = "version: 1\ntitle: Plant\nwidgets:\n" + "".join(
    f"  - {{type: {kind}, name: {kind}, label: {kind.title()}}}\n" for kind in UPDATES)


class Tftd:
    def __init__(self, process: "subprocess.Popen[bytes]", directory: Path) -> None:
        self.proc = Path(f"/proc/{process.pid}")
        self.directory = directory
        self.socket = socket.socket(socket.AF_UNIX)
        while self.socket.connect_ex(str(directory / "socket")):
            if process.poll() is not None:
                sys.exit("tftd did not start")
            time.sleep(0.01)
        self.replies = self.socket.makefile("rb")

    def run(self, lines: Sequence[str]) -> str:
        """Sends all the lines without waiting, and returns the last result."""
        request = "".join(f"{line}\n" for line in lines).encode()
        sender = threading.Thread(target=self.socket.sendall, args=(request,), daemon=True)
        sender.start()
        reply = b""
        for line in lines:
            reply = self.replies.readline()
            if not reply.startswith(b"ok"):
                sys.exit(f"{line}: {reply.decode()}")
        sender.join()
        return reply[3:].decode()

    def load_line(self, content: str) -> str:
        (self.directory / "screen.yaml").write_text(content, encoding="utf-8")
        return f"load {self.directory}/screen.yaml"

    def cpu_ns(self) -> int:
        # The count is brought up to date only when tftd goes to sleep.
        time.sleep(0.02)
        return int((self.proc / "schedstat").read_text().split()[0])

    def cpu_us_each(self, lines: Sequence[str]) -> float:
        """The best of several rounds, of which the first fills the caches."""
        costs = []
        for _ in range(ROUNDS):
            before = self.cpu_ns()
            self.run(lines)
            costs.append((self.cpu_ns() - before) / 1000 / len(lines))
        return min(costs)

    def kib(self, field: str) -> int:
        return int((self.proc / "status").read_text().split(f"{field}:")[1].split()[0])

    def switches(self) -> int:
        return sum(int(count) for status in self.proc.glob("task/*/status")
                   for count in re.findall(r"ctxt_switches:\s*(\d+)", status.read_text()))


@contextlib.contextmanager
def running(options: Sequence[str] = ("--headless", "480x320")) -> Iterator[Tftd]:
    with tempfile.TemporaryDirectory() as scratch:
        with subprocess.Popen([BIN / "tftd", "--socket", f"{scratch}/socket", *options]) as process:
            try:
                tftd = Tftd(process, Path(scratch))
                with tftd.socket, tftd.replies:
                    yield tftd
            finally:
                process.terminate()


def updates(name: str) -> list[str]:
    return [f"set {name} {value}" for value in UPDATES[name]]


def shares(title: str, unit: str, full: float, costs: dict[str, float]) -> None:
    table(title, [["change", unit, "of a full redraw", "target"],
                  ["full redraw", f"{full:.0f}", "", ""],
                  *([name, f"{cost:.0f}", f"{cost / full:.1%}", "10%"]
                    for name, cost in costs.items())])


def cpu() -> None:
    with running() as tftd:
        tftd.run([tftd.load_line(DASHBOARD), *(updates(name)[0] for name in UPDATES)])
        # In several passes, so that a slow spell of the machine falls on no row alone.
        loads = {"full": ["redraw"] * 50, **{name: updates(name) * 100 for name in UPDATES}}
        passes = [{name: tftd.cpu_us_each(lines) for name, lines in loads.items()}
                  for _ in range(ROUNDS)]
    costs = {name: min(each[name] for each in passes) for name in loads}
    full = costs.pop("full")
    shares("CPU time of one update on a dashboard of ten widgets, 480x320", "CPU us", full, costs)


def wire_in_guest() -> None:
    def wire_ns() -> int:
        subprocess.run(["tftsim", "settle"], check=True)
        return int(subprocess.check_output(["tftsim", "stats", "spi0.0.wire_ns"]))

    with running(()) as tftd:
        tftd.run([tftd.load_line(DASHBOARD), "theme light"])
        # The driver sends no pixel that is unchanged, so the full redraw is a change of theme.
        for name, (first, second) in {"full": ["theme light", "theme dark"],
                                      **{name: updates(name) for name in UPDATES}}.items():
            tftd.run([first])
            before = wire_ns()
            tftd.run([second])
            print(name, wire_ns() - before)


def wire() -> None:
    costs = {name: int(ns) / 1000 for name, ns in guest([], "tests/bench/tftd.py", "--in-guest")}
    shares("Wire time of the same updates, at 32 MHz", "wire us", costs.pop("full"), costs)


def commands() -> None:
    rows = [["command", "a second", "target"]]
    with running() as tftd:
        tftd.run([tftd.load_line(DASHBOARD)])
        for line in "gfx_PutPixel 20 20 RED", "gfx_GetPixel 20 20", "get meter":
            seconds = []
            for _ in range(ROUNDS):
                start = time.perf_counter()
                tftd.run([line] * 100000)
                seconds.append(time.perf_counter() - start)
            rows.append([line, f"{100000 / min(seconds):,.0f}", "100,000"])
    table("Simple commands, pipelined on one connection", rows)


def examples() -> None:
    rows = [["screen", "resident KiB", "peak KiB", "wake-ups in 3 s"]]
    for path in [None, *sorted((TOP / "tools/examples").glob("*.yaml"))]:
        with running() as tftd:
            tftd.run([f'load "{path}"' if path else "gfx_Cls"])
            for form in tftd.run(["forms"]).split() if path else []:
                tftd.run([f"show {form}"])
            time.sleep(0.5)
            before = tftd.switches()
            time.sleep(3)
            rows.append([path.name if path else "none", str(tftd.kib("VmRSS")),
                         str(tftd.kib("VmHWM")), str(tftd.switches() - before)])
    table("Memory after showing every form, and wake-ups while idle",
          [*rows, ["target", "16384", "", "0"]])


def crowd(count: int) -> list[float]:
    """Every widget has the same size and is on the one form, whatever their number."""
    content = "version: 1\nwidgets:\n" + "".join(
        f"  - {{type: bar, name: w{n}, x: {n % 50 * 38}, y: {n // 50 * 27}, width: 36, height: 25,"
        f" value: {n % 100}}}\n" for n in range(count))
    with running(("--headless", "1920x1080")) as tftd:
        tftd.run([tftd.load_line("\n".join(content.splitlines()[:3]))])
        base_kib = tftd.kib("VmRSS")
        load = tftd.load_line(content)
        tftd.run([load])
        memory_kib = tftd.kib("VmRSS") - base_kib
        return [tftd.cpu_us_each([load] * 2), tftd.cpu_us_each(["redraw"] * 2),
                tftd.cpu_us_each(["set w7 42", "set w7 47"] * 200), memory_kib]


def scaling() -> None:
    names = ["load, CPU us", "full redraw, CPU us", "update, CPU us", "added resident KiB"]
    table("Ten times the widgets, at 1920x1080",
          [["", "200", "2000", "ratio", "at most"],
           *([name, f"{few:.0f}", f"{many:.0f}", f"{many / max(few, 1):.1f}x", "10x"]
             for name, few, many in zip(names, crowd(200), crowd(2000)))])


SECTIONS: dict[str, Callable[[], None]] = {
    "cpu": cpu, "commands": commands, "examples": examples, "scaling": scaling, "wire": wire,
}


def main(sections: Sequence[str] = ()) -> None:
    if unknown := set(sections) - set(SECTIONS):
        sys.exit(f"no section {unknown.pop()}; there are: {' '.join(SECTIONS)}")
    subprocess.run(["make", "-s", "-C", TOP / "tools"], check=True)
    for section in sections or SECTIONS:
        SECTIONS[section]()


if __name__ == "__main__":
    if sys.argv[1:] == ["--in-guest"]:
        wire_in_guest()
    else:
        main(sys.argv[1:])
