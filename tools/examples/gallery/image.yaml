# SPDX-License-Identifier: GPL-2.0-or-later
version: 1
forms:
  - name: main
    columns: 1
    widgets:
      - {type: image, file: image-hills.png, fit: cover, radius: 10}
