# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: thermometer, label: Outside, unit: °C, decimals: 1, value: 18.5}
      - {type: thermometer, label: Boiler, unit: °C, min: 0, max: 120, value: 96, danger: 90}
