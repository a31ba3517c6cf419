# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: gradient, direction: right, label: Welcome, span: 2}
      - {type: gradient, colour: "#ffb639", to: "#f0485f"}
      - {type: gradient, colour: "#39d38c", direction: radial}
