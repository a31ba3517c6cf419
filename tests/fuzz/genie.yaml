# SPDX-License-Identifier: GPL-2.0-or-later
# The Genie keys, which the gallery does not use.
version: 1
genie: {sounds: [a.wav], outputs: [1], inputs: [2], absolute: true, magic-limit: 8}
forms:
  - name: main
    widgets:
      - {type: slider, min: -5, max: 5, genie: {scale: 0.1, offset: -5, report: release}}
      - {type: label, name: entry, genie: {texts: [one, two]}}
      - {type: keypad, target: entry, genie: {codes: {enter: 10}}}
      - {type: digits, decimals: 1, genie: [{type: ILedDigits0, format: float}, Leddigits0]}
      - {type: digits, genie: {type: ILedDigits1, format: int32}}
      - {type: button, show: other, genie: Winbutton0}
  - name: other
    widgets:
      - {type: led, genie: Pinoutput1}
      - {type: toggle, genie: {type: Pininput1, report: change}}
      - {type: clip, file: a.gci, genie: [Video0, Timer0]}
      - {type: button, show: main, genie: none}
