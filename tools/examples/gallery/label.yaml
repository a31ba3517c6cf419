# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 2
    widgets:
      - {type: label, value: Greenhouse, size: 22, bold: true, span: 2}
      - {type: label, value: "Long lines wrap at their spaces.", size: 13}
      - {type: label, style: card, value: Watering, align: centre}
      - {type: label, style: field, label: Name, value: Tomato}
      - {type: label, style: field, label: PIN, secret: true, value: "1234"}
