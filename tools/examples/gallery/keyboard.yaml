# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - {type: label, name: entry, style: field, value: Hello}
      - {type: keyboard, target: entry, rows: 4}
