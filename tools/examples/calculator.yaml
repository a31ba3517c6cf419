# SPDX-License-Identifier: GPL-2.0-or-later
# Run calculator.sh to bring it to life.
version: 1
theme: light
forms:
  - name: main
    widgets:
      - {type: label, name: sum, size: 15, align: right, colour: "#5a697b",
         x: 18, y: 8, width: 444, height: 22}
      - {type: label, name: result, value: "0", size: 44, align: right, wrap: false,
         x: 18, y: 28, width: 444, height: 56}
      - type: keypad
        name: keys
        x: 8
        y: 90
        width: 464
        height: 222
        keys:
          - 7 8 9 ÷ clear
          - 4 5 6 × backspace
          - 1 2 3 − %
          - ± 0 . + =
