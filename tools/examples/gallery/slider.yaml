# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 3
    widgets:
      - {type: slider, label: Volume, unit: "%", value: 65, span: 2}
      - {type: slider, label: Fan, max: 5, step: 1, value: 3, rows: 2, colour: "#29b573"}
      - {type: slider, label: Bass, unit: dB, min: -12, max: 12, value: -6, span: 2}
