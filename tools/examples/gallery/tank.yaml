# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: tank, label: Water, unit: l, max: 500, value: 340}
      - {type: tank, label: Fuel, unit: "%", value: 22, alarm: below, warning: 25, danger: 10}
