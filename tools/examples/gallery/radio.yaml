# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: radio, label: Celsius, group: unit, value: on, span: 2}
      - {type: radio, label: Fahrenheit, group: unit, span: 2}
      - {type: radio, label: Day, group: period, style: button, value: on}
      - {type: radio, label: Week, group: period, style: button}
