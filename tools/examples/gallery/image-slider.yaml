# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - type: image-slider
        face: image-slider-face.png
        fill: image-slider-fill.png
        handle: image-slider-handle.png
        width: 216
        height: 56
        value: 65
