# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - type: lcd
        name: lcd
        glyphs: [04 0e 0e 0e 1f 00 04 00]
        text: "Oven 180°C → 220\n⓪ 12:30 █████"
      - {type: lcd, style: lcd, cursor: line, text: "PiXi-Tools\n47kΩ 10µF "}
