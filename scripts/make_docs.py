#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes the manual's generated pages, and draws the widget gallery and the examples."""
import re
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import Image

TOP = Path(__file__).resolve().parents[1]
BIN = TOP / "build/tools/bin"
DOCS = TOP / "Documentation"

# The monitor is empty without its script, whose figures would differ at each run.
SAMPLE_VALUES = {
    "monitor": "set cpu 37\nset memory 62\nset load 0.84\nset disk 48\nset cores 22 61 35 30\n"
    + "".join(f"set network {40 + i * 7 % 23 + i % 16} {10 + i * 5 % 11}\n" for i in range(64)),
}


def draw(screen: Path, size: str, themes: list[str]) -> Image.Image:
    """Returns the screen in each theme, side by side."""
    with tempfile.TemporaryDirectory() as scratch:
        socket = Path(scratch, "socket")
        with subprocess.Popen([BIN / "tftd", "--headless", size, "--socket", socket,
                               "--screen", screen]) as tftd:
            while not socket.exists() and tftd.poll() is None:
                time.sleep(0.01)
            script = SAMPLE_VALUES.get(screen.stem, "")
            script += "".join(f"theme {theme}\nscreenshot {theme}.png\n" for theme in themes)
            try:
                subprocess.run([BIN / "tftctl", "--socket", socket, "-"], input=script, text=True,
                               cwd=scratch, check=True, stdout=subprocess.DEVNULL)
            finally:
                tftd.terminate()

        width, height = map(int, re.findall(r"\d+", size))
        sheet = Image.new("RGB", (width * len(themes), height))
        for i, theme in enumerate(themes):
            sheet.paste(Image.open(Path(scratch, f"{theme}.png")), (i * width, 0))
        return sheet


def main() -> None:
    for page, options in (("commands", ["--list-commands", "markdown"]),
                          ("widgets", ["--list-widgets"]),
                          ("pixxi-opcodes", ["--list-opcodes"])):
        (DOCS / f"{page}.md").write_bytes(subprocess.check_output([BIN / "tftd", *options]))

    (DOCS / "images/widgets").mkdir(exist_ok=True)
    for screen in sorted(TOP.glob("tools/examples/gallery/*.yaml")):
        draw(screen, "240x160", ["dark", "light"]).save(
            DOCS / f"images/widgets/{screen.stem}.png", optimize=True)
    for screen in sorted(TOP.glob("tools/examples/*.yaml")):
        draw(screen, "480x320", ["dark"]).save(DOCS / f"images/{screen.stem}.png", optimize=True)


if __name__ == "__main__":
    main()
