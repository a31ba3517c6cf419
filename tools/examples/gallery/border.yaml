# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: border, label: Pump, rows: 2}
      - {type: border, colour: "#2b8cf5", thickness: 3, radius: 18}
      - {type: border, fill: "#2b8cf5", thickness: 0}
