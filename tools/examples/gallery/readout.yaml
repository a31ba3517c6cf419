# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: readout, label: Power, unit: kW, decimals: 2, value: 3.42, span: 2}
      - {type: readout, label: Humidity, unit: "%", value: 48}
      - {type: readout, label: CO₂, unit: ppm, value: 1250, warning: 1000, danger: 2000}
