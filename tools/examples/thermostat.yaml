# SPDX-License-Identifier: GPL-2.0-or-later
# Run thermostat.sh to bring it to life.
version: 1
theme: dark
accent: "#ff9239"
forms:
  - name: main
    columns: 4
    widgets:
      - {type: knob, name: target, label: Living room, unit: °C, min: 10, max: 30, step: 0.5,
         value: 21.5, span: 2, rows: 2}
      - {type: readout, name: room, label: Now, unit: °C, decimals: 1, value: 19.5, size: 26,
         height: 68}
      - {type: label, name: status, label: Status, style: card, size: 20, bold: true,
         value: Heating, height: 68}
      - {type: scope, name: history, min: 18, max: 22, autoscale: true, samples: 30, span: 2,
         history: [20.4, 20.4, 20.3, 20.2, 20.2, 20.1, 20, 19.9, 19.8, 19.7, 19.6, 19.5, 19.4,
                   19.3, 19.2, 19.1, 19, 19, 18.9, 18.9, 18.8, 18.8, 18.8, 18.8, 18.8, 18.9, 19,
                   19.1, 19.3, 19.5]}
      - {type: button, name: cooler, label: −, style: soft, colour: "#39a2ff", height: 48}
      - {type: button, name: warmer, label: +, style: soft, height: 48}
      - {type: switch, name: eco, label: Eco, colour: "#29b573", span: 2, height: 48}
      - {type: radio, name: heat, label: Heat, group: mode, style: button, value: on, height: 48}
      - {type: radio, name: cool, label: Cool, group: mode, style: button, colour: "#39a2ff",
         height: 48}
      - {type: radio, name: standby, label: "Off", group: mode, style: button, colour: "#9caabd",
         height: 48}
      - {type: button, label: Settings ›, style: plain, show: settings, height: 48}

  - name: settings
    title: Settings
    columns: 2
    widgets:
      - {type: rotary, name: fan, label: Fan, positions: [Quiet, Low, Mid, High, Max], value: Mid,
         rows: 2}
      - {type: slider, name: band, label: Allowed drift, unit: °C, min: 0.1, max: 2, step: 0.1,
         value: 0.5}
      - {type: slider, name: brightness, label: Brightness, min: 1, max: 15, step: 1, value: 15}
      - {type: button, label: Done, show: main, span: 2, height: 48}
