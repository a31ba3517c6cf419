# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: digits, label: Supply, unit: V, digits: 5, decimals: 2, value: 12.48, span: 2}
      - {type: digits, decimals: 2, separator: colon, zeros: true, value: 9.41}
      - {type: digits, digits: 3, value: -18, colour: "#f0484f"}
