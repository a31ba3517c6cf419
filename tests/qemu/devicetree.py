#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds the guest's device tree, as a Raspberry Pi's firmware would.

The first source is the base tree and the others are overlays. A parameter goes
to every source whose __overrides__ node has it.
"""
import argparse
import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

import libfdt

TRUE_WORDS = ("", "1", "on", "yes", "true", "okay")
FALSE_WORDS = ("0", "off", "no", "false", "disabled")

# Without these a machine's only GPIO chip and input devices are the simulator's, as on x86.
UNWANTED_NODES = ("pl061", "gpio-keys", "flash", "virtio_mmio")


def compile_source(source: Path) -> libfdt.Fdt:
    text = subprocess.run(
        ["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", source],
        check=True, stdout=subprocess.PIPE).stdout
    blob = subprocess.run(
        ["dtc", "-@", "-q", "-O", "dtb", "-i", source.parent, "-p", "4096"],
        check=True, input=text, stdout=subprocess.PIPE).stdout
    return libfdt.Fdt(blob)


def as_bool(value: str) -> bool:
    if value not in TRUE_WORDS + FALSE_WORDS:
        raise ValueError(f"'{value}' is neither on nor off")
    return value in TRUE_WORDS


def as_cell(value: str) -> bytes:
    if not re.fullmatch(r"\d{1,9}|0x[0-9a-fA-F]{1,8}", value):
        raise ValueError(f"'{value}' is not a number")
    return struct.pack(">I", int(value, 16 if "x" in value else 10))


def targets(override: bytes) -> Iterator[tuple[int, str]]:
    """Yields the phandle and the declaration of each thing a parameter sets."""
    while override:
        declaration, rest = override[4:].split(b"\0", 1)
        yield struct.unpack(">I", override[:4])[0], declaration.decode()
        override = rest


def find_property(tree: libfdt.Fdt, node: int, name: str) -> bytes | None:
    """getprop() drops a reference to None whenever it finds nothing, which can abort Python."""
    offset = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        found = tree.get_property_by_offset(offset)
        if found.name == name:
            return bytes(found)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
    return None


def rename_body(tree: libfdt.Fdt, fragment: str, name: str) -> None:
    """Wakes a fragment or makes it dormant, also where other nodes spell out its path."""
    for parent in ("", "/__local_fixups__"):
        node = tree.path_offset(parent + fragment, libfdt.QUIET_NOTFOUND)
        body = tree.first_subnode(node, libfdt.QUIET_NOTFOUND) if node >= 0 else node
        if body >= 0:
            tree.set_name(body, name)

    for table in ("/__fixups__", "/__symbols__"):
        offset = tree.first_property_offset(tree.path_offset(table))
        while offset >= 0:
            paths = tree.get_property_by_offset(offset)
            tree.setprop(tree.path_offset(table), paths.name,
                         re.sub(f"{fragment}/__(overlay|dormant)__".encode(),
                                f"{fragment}/{name}".encode(), bytes(paths)))
            offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)


def switch_fragments(tree: libfdt.Fdt, declaration: str, value: str) -> None:
    for sign, number in re.findall(r"([-+=!])(\d+)", declaration):
        enable = sign == "+" if sign in "+-" else as_bool(value) == (sign == "=")
        rename_body(tree, f"/fragment@{number}", "__overlay__" if enable else "__dormant__")


def drop_body_phandles(tree: libfdt.Fdt) -> None:
    """They are for parameters alone, and libfdt would write them over the targets' own."""
    fragment = tree.first_subnode(0)
    while fragment >= 0:
        body = tree.subnode_offset(fragment, "__overlay__", libfdt.QUIET_NOTFOUND)
        if body >= 0 and tree.get_phandle(body):
            tree.delprop(body, "phandle")
        fragment = tree.next_subnode(fragment, libfdt.QUIET_NOTFOUND)


def set_property(tree: libfdt.Fdt, node: int, declaration: str, value: str) -> None:
    if "=" in declaration:
        declaration, value = declaration.split("=", 1)
    name, _, offset = declaration.rstrip("?").partition(":")
    old = find_property(tree, node, name)

    if offset:
        cells = old or b""
        at = int(offset)
        tree.setprop(node, name, cells[:at].ljust(at, b"\0") + as_cell(value) + cells[at + 4:])
    elif declaration.endswith("?"):
        if as_bool(value):
            tree.setprop(node, name, b"")
        elif old is not None:
            tree.delprop(node, name)
    elif name == "status":
        tree.setprop_str(node, name, "okay" if as_bool(value) else "disabled")
    else:
        tree.setprop_str(node, name, value)


def set_parameter(tree: libfdt.Fdt, name: str, value: str) -> bool:
    """Returns whether the tree has this parameter."""
    node = tree.path_offset("/__overrides__", libfdt.QUIET_NOTFOUND)
    override = find_property(tree, node, name) if node >= 0 else None
    if override is None:
        return False

    for phandle, declaration in targets(override):
        if phandle:
            set_property(tree, tree.node_offset_by_phandle(phandle), declaration, value)
        else:
            switch_fragments(tree, declaration, value)
    return True


def merge(trees: list[libfdt.Fdt], output: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, f"{i}.dtb") for i in range(len(trees))]
        for file, tree in zip(files, trees):
            drop_body_phandles(tree)
            file.write_bytes(tree.as_bytearray())
        subprocess.run(["fdtoverlay", "-o", output, "-i", *files], check=True)


def copy_node(source: libfdt.Fdt, node: int, target: libfdt.Fdt, into: int) -> None:
    offset = source.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        found = source.get_property_by_offset(offset)
        target.setprop(into, found.name, bytes(found))
        offset = source.next_property_offset(offset, libfdt.QUIET_NOTFOUND)

    child = source.first_subnode(node, libfdt.QUIET_NOTFOUND)
    while child >= 0:
        name = source.get_name(child)
        if not name.startswith(UNWANTED_NODES):
            twin = target.subnode_offset(into, name, libfdt.QUIET_NOTFOUND)
            copy_node(source, child, target, twin if twin >= 0 else target.add_subnode(into, name))
        child = source.next_subnode(child, libfdt.QUIET_NOTFOUND)


def drop_pin_states(tree: libfdt.Fdt) -> None:
    """A kernel with CONFIG_PINCTRL would wait for ever for a pin controller in the simulator."""
    node, depth = tree.next_node(0, 0)
    while depth > 0:
        if find_property(tree, node, "pinctrl-0") is not None:
            tree.delprop(node, "pinctrl-0")
        node, depth = tree.next_node(node, depth)


def add_machine(machine: Path, output: Path) -> None:
    """QEMU's phandles begin at 0x8000, far above the board's."""
    source, target = libfdt.Fdt(machine.read_bytes()), libfdt.Fdt(output.read_bytes())
    target.resize(target.totalsize() + source.totalsize())
    drop_pin_states(target)
    copy_node(source, 0, target, 0)
    target.pack()
    output.write_bytes(target.as_bytearray())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--param", action="append", default=[], metavar="NAME[=VALUE]")
    parser.add_argument("--machine", type=Path, metavar="DTB", help="put the board in this tree")
    parser.add_argument("output", type=Path)
    parser.add_argument("sources", type=Path, nargs="+")
    args = parser.parse_args()

    try:
        trees = [compile_source(source) for source in args.sources]
        for parameter in args.param:
            name, _, value = parameter.partition("=")
            try:
                if not any([set_parameter(tree, name, value) for tree in trees]):
                    raise ValueError("this board has no such parameter")
            except ValueError as error:
                sys.exit(f"tftkit: parameter {name}: {error}")
        merge(trees, args.output)
        if args.machine:
            add_machine(args.machine, args.output)
    except subprocess.CalledProcessError as error:
        sys.exit(f"tftkit: {error.cmd[0]} failed")


if __name__ == "__main__":
    main()
