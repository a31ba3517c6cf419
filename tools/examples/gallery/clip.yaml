# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - {type: clip, file: clip-fan.gif, fit: none, radius: 10}
