# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - type: scope
        label: Power
        unit: W
        traces: 2
        names: [In, Out]
        samples: 36
        history: [58 32, 68 32, 76 31, 81 29, 81 26, 78 22, 75 17, 71 13, 70 10, 69 9, 68 9,
                  66 10, 61 13, 53 16, 44 19, 35 22, 30 24, 29 25, 33 25, 40 26, 48 27,
                  55 28, 60 31, 63 34, 64 36, 66 38, 69 39, 73 38, 79 36, 83 32, 84 28,
                  81 23, 74 19, 64 16, 53 15, 45 14]
