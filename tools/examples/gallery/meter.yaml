# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - {type: meter, label: Speed, unit: km/h, max: 180, value: 96, warning: 130, danger: 160}
