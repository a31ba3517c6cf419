# SPDX-License-Identifier: GPL-2.0-or-later
# The objects that the demo sketch of the ViSi-Genie Arduino library expects:
#   tftd --serial /dev/serial0 --baud 200000 --protocol genie --screen genie-demo.yaml
version: 1
title: ViSi-Genie demo
columns: 3
widgets:
  - {type: digits, name: digits, label: From the host, digits: 2, zeros: true, genie: Leddigits0}
  - {type: meter, name: gauge, label: Gauge, span: 2, rows: 2, genie: Coolgauge0}
  - {type: led, name: led, label: User LED, genie: Userled0}
  - {type: label, name: version, style: card, label: Library, text: No host yet, genie: Strings0}
  - type: slider
    name: slider
    label: Slider
    max: 99
    span: 2
    genie: {type: Slider, index: 0, report: release}
