#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes each target's seeds and dictionary, and the files of the scratch directory."""
import ast
import io
import re
import shutil
import struct
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from media_files import BLUE, GREEN, RED, chunk, riff, stored, wav, wav_format
from PIL import Image

TOP = Path(__file__).resolve().parents[2]
OUT = Path(sys.argv[1])
EXAMPLES = sorted(TOP.glob("tools/examples/**/*.yaml")) + [TOP / "tests/fuzz/genie.yaml"]
SECTOR = 512

STILL = stored(2, 2, [RED, GREEN, BLUE, RED])
CLIP = stored(2, 1, [RED, GREEN], [BLUE, RED], [GREEN, BLUE], delay_ms=20)
GCI = STILL.ljust(SECTOR, b"\0") + CLIP.ljust(SECTOR, b"\0")
DAT = b'"still" 0000 0000 00 00\r\n"clip" 0200 0000 0A FFFFFFFF\r\n'
WAV = wav(range(0, 8000, 100))

# Parameter blocks for the PIXXI's widgets, which begin with a position and a size.
BLOCKS = [" ".join(map(str, [10, 10, *size, *rest]))
          for size in ((90, 40), (40, 90)) for rest in ([1] * 56, [0, 9] * 28, range(56))]

# Whole, split, and with touches and silences; see host_send().
MANNERS = (0x00, 0x01, 0x47, 0x40, 0x8f)

HEAP = int(re.findall(r"HEAP_START\s+(\w+)", (TOP / "tools/tftd/pixxi/heap.c").read_text())[0], 0)

# What a command needs before it does its work, by the start of its name, and the handle that this
# gives. HEAP is the first of memory, and 1 the first of a file.
PRELUDES = {
    "file_(Put|Write|Screen)": ("file_Mount\nfile_Open new 119", 1),
    "file_": ("file_Mount\nfile_Open a.gci 114\nfile_FindFirstRet *", 1),
    "img_": ("file_Mount\nfile_LoadImageControl a.dat a.gci 1\ntouch_Set 0", HEAP),
    "media_": ("media_Init\nmedia_SetSector 0 1", 0),
    "snd_": ("file_Mount\nfile_PlayWAV a.wav", 1),
    "widget_": ("widget_Create 2", HEAP),
    "mem_|Send|..*String|str_|p..eM": (f"mem_Alloc 64\nwriteString {HEAP} hello", HEAP),
    "": ("", 3),
}


def tftd(*options: str) -> str:
    return subprocess.check_output([OUT / "bin/tftd", *options], text=True)


def write(folder: str, files: dict[str, bytes]) -> None:
    (OUT / folder).mkdir(parents=True)
    for name, content in files.items():
        (OUT / folder / name).write_bytes(content)


def write_seeds(target: str, seeds: Iterable[bytes], words: Iterable[bytes]) -> None:
    write(f"seeds/{target}", {str(i): seed for i, seed in enumerate(dict.fromkeys(seeds))})
    (OUT / f"seeds/{target}.dict").write_text("".join(
        '"' + "".join(f"\\x{byte:02x}" for byte in word) + '"\n'
        for word in sorted(set(words)) if 0 < len(word) <= 64))


def utf8(texts: Iterable[str]) -> list[bytes]:
    return [text.encode() for text in texts]


def named(screen: str) -> str:
    """The screen file with its nameless widgets called w0, w1 and so on."""
    numbers = iter(range(len(screen)))
    return re.sub(r"^( *)- (\{?)type:(?!.*name:)(?!(?:.*\n\1  )+.*\bname:)",
                  lambda m: f"{m[1]}- {m[2]}name: w{next(numbers)}"
                  + (", " if m[2] else f"\n{m[1]}  ") + "type:", screen, flags=re.M)


SCREENS = [named(path.read_text()) for path in EXAMPLES]


def write_scratch() -> None:
    pictures = {path.name: path.read_bytes() for path in TOP.glob("tools/examples/gallery/*")
                if path.suffix in (".png", ".gif")}
    screens = {f"{i}.yaml": screen.encode() for i, screen in enumerate(SCREENS)}
    write("scratch", {**pictures, **screens, "card.img": GCI * 2, "a.wav": WAV, "a.gci": CLIP})
    write("scratch/files", {"a.dat": DAT, "a.gci": GCI, "a.wav": WAV, "a": b"one\r\ntwo\n"})


def lines_of_tests() -> Iterator[list[str]]:
    """For each of tftd's tests, the commands that it spells out. A variable becomes 1."""
    for path in sorted(TOP.glob("tests/tftd/*_test.py")):
        for test in ast.walk(ast.parse(path.read_text())):
            if not isinstance(test, ast.FunctionDef):
                continue
            lines = [call.args[0] for call in ast.walk(test) if isinstance(call, ast.Call)
                     and getattr(call.func, "attr", "") in ("ok", "error", "ask") and call.args]
            yield ["".join(str(getattr(part, "value", "")) if isinstance(part, ast.Constant)
                           else "1" for part in getattr(line, "values", [line]))
                   for line in sorted(lines, key=lambda line: line.lineno)]


def read_opcodes() -> dict[str, tuple[int, str]]:
    rows = re.findall(r'\{ 0x(\w+), "(\w+)", "(\w*)"',
                      (TOP / "tools/tftd/pixxi/opcodes.c").read_text())
    assert rows, "the opcode table has changed its form"
    return {name: (int(code, 16), fields) for code, name, fields in rows}


OPCODES = read_opcodes()


def pixxi_scripts() -> Iterator[list[str]]:
    """Each opcode as a command, after what it needs."""
    for name, (_, fields) in OPCODES.items():
        prelude, handle = next(PRELUDES[start] for start in PRELUDES if re.match(start, name))
        file = "a.wav" if "WAV" in name else "a"
        for first, rest in ((handle, 1), (handle, 0), (1, handle), (20, 17)):
            words = {"t": file, "r": file, "n": "3", "b": "114", "B": "010203", "W": "1 2 3",
                     "I": "5 60 30", "S": "00" * SECTOR, "P": "f800" * (rest * rest % 400)}
            yield [*prelude.splitlines(), " ".join(
                [name] + [words.get(field, str(rest if i else first))
                          for i, field in enumerate(fields)])]
        if re.fullmatch("gfx_.*", name) and fields in ("ww", "www"):
            for block in BLOCKS:
                yield ["mem_Alloc 120", "mem_Alloc 120", f"SendWordArrayToRAM {HEAP} 60 {block}",
                       f"{name}{' 1' * (len(fields) - 2)} {HEAP + 60} {HEAP}"]


def pixxi_request(line: str) -> bytes:
    """The line as it is on the wire, or nothing if it has no such form."""
    try:
        name, *words = line.split()
        code, fields = OPCODES[name]
        data, count = struct.pack(">H", code), 0
        for field in fields:
            for _ in range(count if field in "WI" else 1):
                word = words.pop(0)
                if field in "tr":
                    data += word.encode() + b"\0"
                elif field in "BSP":
                    data += bytes.fromhex(word)
                else:
                    data += struct.pack(">H", int(word, 0) & 0xffff)[field == "b":]
                    count = int(word, 0) if field == "n" else count
        return data
    except (KeyError, ValueError, IndexError):
        return b""


def seed_pixxi() -> None:
    streams = [b"".join(map(pixxi_request, script))
               for script in (*pixxi_scripts(), *lines_of_tests())] + [b"XXX\0\0"]
    write_seeds("pixxi", (bytes([MANNERS[i % len(MANNERS)]]) + stream
                          for i, stream in enumerate(streams) if stream),
                [struct.pack(">H", code) for code, _ in OPCODES.values()]
                + [struct.pack(">H", HEAP)]
                + [b"a.dat\0", b"a.gci\0", b"a.wav\0", b"*.*\0", b"\x7f\xff", b"\x80\0"])


def seed_text() -> None:
    page = tftd("--list-commands", "markdown")
    scripts = [*pixxi_scripts(), *lines_of_tests()]
    for name, usage in re.findall(r"^\| `(\S+?)( .*?)?` \|", page, re.M):
        words = [word.strip("[]").split("\\|")[-1] for word in usage.split()]
        scripts += [[" ".join([name] + [file if word == "FILE" else "9" if word.isupper() else word
                                        for word in words])]
                    for file in ("clip-fan.gif", "image-hills.png", "a.wav", "a.gci")]
    for i, screen in enumerate(SCREENS):
        for name in re.findall(r"name: (\w+)", screen)[:3]:
            uses = [f"{verb} {name}{value}" for verb, value in (
                ("set", " 1"), ("set", " 2.5 3"), ("get", ""), ("hide", ""), ("widget", ""),
                ("genie", ""))]
            drag = ["inject press 60 50", "inject move 150 90", "inject release 150 90"]
            scripts += [[f"load {i}.yaml", *uses[:3]], [f"load {i}.yaml", *drag],
                        [f"load {i}.yaml", "begin", *uses, *drag, "show none", "end"]]
            if "type: lcd" in screen:
                scripts += [[f"load {i}.yaml", f"lcd {name} {1 << bit | 5} 0x241", f"get {name}"]
                            for bit in range(8)]
    scripts += [["magic 1 bytes 0102", "begin", "magic 1 words 0102", "end"]]
    seeds = utf8("\n".join(script) + "\n" for script in scripts)
    write_seeds("text", seeds + ['putstr "caf\\u00e9"\r\n'.encode("utf-16")], utf8(
        [f"\n{name} " for name in tftd("--list-commands", "names").split()]
        + [f" {word}" for word in re.findall(r"`([A-Z_0-9]+)`", page)]
        + [" 2147483647", " -2147483648", " 65535", " -1", " 1e308", " nan", " #12abef", " red",
           ' ""', "\\u", "\\n", "é", "€", "\U0001f600", "\ufeff", "../", "\nend\n"]))


def seed_screen() -> None:
    page = tftd("--list-widgets")
    manual = "".join(path.read_text() for path in sorted(TOP.glob("Documentation/*.md")))
    seeds = SCREENS + re.findall(r"```yaml\n(.*?)```", manual, re.S)
    seeds.append("version: 1\ntemplates: [&a {type: led}]\nwidgets: [*a, {<<: *a, x: 1, y: 2}]\n")
    samples = {"whole": "3", "number": "2.5", "true": "true", "colour": "red", "list": "[a, 1 2]",
               "image": "clip-fan.gif", "text": "1"}
    for section in page.split("\n## ")[1:]:
        rows = re.findall(r"^\| `([\w-]+)` \| (.*?) \| (.*?) \|", section, re.M)
        values = {key: re.findall(r"`(.*?)`", takes)
                  or [next((samples[kind] for kind in samples if kind in takes), "1")]
                  for key, takes, _ in rows}
        needed = {key: values[key][0] for key, _, default in rows if default == "required"}
        for given in ({**needed, key: value} for key in values for value in values[key]):
            pairs = "".join(f", {key}: {value}" for key, value in given.items())
            seeds.append(f"version: 1\nwidgets:\n- {{type: {section.split()[0]}{pairs}}}\n")
    words = re.findall(r"`([\w-]+)`", page) + re.findall(r"^## (.*)", page, re.M)
    keys = re.findall(r"^\| `([\w-]+)`", page, re.M) + re.findall(r"([\w-]+): ", "".join(seeds))
    write_seeds("screen", utf8(seeds) + [SCREENS[0].encode("utf-16")], utf8(
        words + [f", {key}: 1" for key in keys] + [f"{key}: " for key in keys]
        + ["1e12", "-1e12", "1e-300", "4096", "-4096", "&a ", "*a", "<<: ", "---\n", "!!str "]))


def seed_genie() -> None:
    def frame(*fields: int) -> bytes:
        checksum = 0
        for field in fields:
            checksum ^= field
        return bytes([*fields, checksum])

    types = range(68)
    streams = [b"".join(frame(1, kind, index, 0, 1 + index) + frame(0, kind, index)
                        for kind in types[start:start + 17]) for start in types[::17]
               for index in (0, 1)]
    streams.append(b"".join(frame(code, 0, 4 // width, *b"\0a\0b"[::-1 if width == 1 else 1])
                            for code, width in ((2, 1), (3, 2), (8, 1), (9, 2), (12, 1)))
                   + frame(2, 0, 2, *b"ab") + frame(4, 7) + b"\xff")
    write_seeds("genie", (bytes([MANNERS[(screen + i) % len(MANNERS)], screen]) + stream
                          for screen in range(len(SCREENS)) for i, stream in enumerate(streams)),
                [frame(1, kind, 0, 0, 1) for kind in types] + [frame(0, kind, 0) for kind in types])


def seed_image() -> None:
    def saved(picture: Image.Image, kind: str, **options: object) -> bytes:
        file = io.BytesIO()
        picture.save(file, kind, **options)
        return file.getvalue()

    hills = Image.open(TOP / "tools/examples/gallery/image-hills.png").convert("RGB")
    small = hills.resize((17, 17))
    frames = [small.rotate(90 * i).quantize(4) for i in range(4)]
    seeds = [STILL, CLIP, b"\1" + CLIP, DAT, DAT.decode().encode("utf-16"), WAV]
    seeds += [saved(small.convert(mode), "PNG") for mode in ("1", "P", "LA", "I", "RGB", "RGBA")]
    seeds += [saved(small.convert(mode), "JPEG", progressive=progressive)
              for mode in ("L", "RGB", "CMYK") for progressive in (False, True)]
    seeds += [saved(frames[0], "GIF", interlace=True)]
    seeds += [saved(frames[0], "GIF", save_all=True, append_images=frames[1:], duration=30,
                    disposal=disposal, transparency=1) for disposal in range(4)]
    seeds += [riff(chunk(b"LIST", b"odd"), wav_format(channels=2, bits=bits, tag=0xfffe,
                   more=struct.pack("<HHIH", 22, bits, 3, 1)), chunk(b"data", bytes(48)))
              for bits in (8, 24, 32)]
    write_seeds("image", seeds, [b"tRNS", b"gAMA", b"\x21\xf9\x04", b"\xff\xda", b"fmt ", b"data"])


def main() -> None:
    for folder in ("scratch", "seeds"):
        shutil.rmtree(OUT / folder, ignore_errors=True)
    for step in (write_scratch, seed_text, seed_pixxi, seed_genie, seed_screen, seed_image):
        step()


if __name__ == "__main__":
    main()
