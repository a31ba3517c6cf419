# SPDX-License-Identifier: GPL-2.0-or-later
# A system monitor for a 480x320 panel. monitor.sh loads it and keeps it up to date.
version: 1
theme: dark
forms:
  - name: monitor
    widgets:
      - {type: label, name: host, label: System monitor, size: 18, bold: true, wrap: false,
         x: 12, y: 6, width: 280, height: 28}
      - {type: label, name: uptime, size: 13, align: right, colour: "#9caabd",
         x: 300, y: 6, width: 168, height: 28}

      - {type: meter, name: cpu, label: CPU, unit: "%", needle: false, warning: 70, danger: 90,
         x: 8, y: 38, width: 149, height: 140}
      - {type: meter, name: memory, label: Memory, unit: "%", needle: false, warning: 80,
         danger: 92, colour: "#39d38c", x: 165, y: 38, width: 150, height: 140}
      - {type: readout, name: load, label: Load, decimals: 2, size: 30,
         x: 323, y: 38, width: 149, height: 68}
      - {type: bar, name: disk, label: Disk, unit: "%", warning: 80, danger: 92,
         ticks: false, colour: "#a584ff", x: 323, y: 114, width: 149, height: 64}

      - {type: scope, name: network, label: Network, unit: kB/s, traces: 2, names: [In, Out],
         max: 10, autoscale: true, x: 8, y: 186, width: 307, height: 126}
      - {type: spectrum, name: cores, label: Cores, warning: 70, danger: 90,
         x: 323, y: 186, width: 149, height: 126}
