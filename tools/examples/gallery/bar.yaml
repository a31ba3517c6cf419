# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 3
    widgets:
      - {type: bar, label: Storage, unit: "%", value: 62, warning: 75, danger: 90, span: 2}
      - {type: bar, label: Flow, value: 70, rows: 2}
      - {type: bar, label: Level, unit: dB, min: -60, max: 0, value: -9, segments: 16,
         warning: -18, danger: -6, span: 2}
