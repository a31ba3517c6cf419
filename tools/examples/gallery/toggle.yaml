# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: toggle, label: Lights, value: on}
      - {type: toggle, label: Fan}
      - {type: toggle, label: Pump}
      - {type: toggle, label: Heater, value: on, colour: "#ffb639"}
