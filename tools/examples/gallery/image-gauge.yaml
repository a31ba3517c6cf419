# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 3
    widgets:
      - {type: image-gauge, face: image-gauge-face.png, needle: image-gauge-needle.png, value: 68,
         span: 2}
      - {type: image-gauge, face: image-gauge-battery.png, fill: image-gauge-charge.png, value: 70}
