# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - type: image-knob
        face: image-knob-face.png
        fill: image-knob-fill.png
        handle: image-knob-handle.png
        width: 136
        height: 136
        value: 65
