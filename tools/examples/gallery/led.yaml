# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: led, label: Power, value: on}
      - {type: led, label: Link, value: off}
      - {type: led, label: Heater, value: on, colour: "#ffa620"}
      - {type: led, label: Fault, value: on, colour: "#f0484f"}
