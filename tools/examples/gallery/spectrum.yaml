# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - type: spectrum
        label: Bands
        names: [63, 125, 250, 500, 1k, 2k, 4k, 8k]
        value: [48, 72, 91, 66, 54, 62, 41, 24]
        warning: 85
