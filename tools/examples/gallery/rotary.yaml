# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - {type: rotary, label: Mode, positions: ["Off", Eco, Auto, Heat, Cool], value: 3}
