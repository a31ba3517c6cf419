# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: button, label: Start, span: 2}
      - {type: button, label: Later, style: soft}
      - {type: button, label: Cancel, style: plain}
      - {type: button, label: Delete, colour: "#de3039"}
      - {type: button, label: Locked, enabled: false}
