# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - {type: switch, label: Wi-Fi, value: on}
      - {type: switch, label: Bluetooth}
      - {type: switch, label: Eco mode, value: on, colour: "#29b573"}
