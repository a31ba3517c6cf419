# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/tftkit,ft5336-touchscreen.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: FocalTech FT5336, FT6206 and FT6236

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  The driver never resets the chip, so the display may own a shared reset line.

allOf:
  - $ref: /schemas/input/tftkit,touchscreen.yaml#

properties:
  compatible:
    enum:
      - tftkit,ft5336-touchscreen
      - tftkit,ft6206-touchscreen
      - tftkit,ft6236-touchscreen

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1
    description: INT, held or pulsed. Without it the chip is polled.

  wakeup-source:
    type: boolean
    description: A touch wakes the system.

dependencies:
  wakeup-source: [interrupts]

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        touchscreen@38 {
            compatible = "tftkit,ft5336-touchscreen";
            reg = <0x38>;
            tftkit,display = <&display>;
        };
    };
