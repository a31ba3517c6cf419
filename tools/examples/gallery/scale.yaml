# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    widgets:
      - {type: scale, shape: arc, max: 8, unit: bar, x: 14, y: 8, width: 150, height: 116}
      - {type: scale, min: -20, max: 60, x: 190, y: 12, width: 40, height: 108}
      - {type: scale, x: 14, y: 130, width: 212, height: 24}
