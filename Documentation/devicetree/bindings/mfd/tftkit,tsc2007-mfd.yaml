# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mfd/tftkit,tsc2007-mfd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TI TSC2007 touchscreen controller and ADC

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  Each function is a child node, and may be left out.

properties:
  compatible:
    const: tftkit,tsc2007-mfd

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1
    description: PENIRQ. Without it the chip is polled.

  wakeup-source:
    type: boolean
    description: A touch wakes the system.

  touchscreen:
    type: object
    $ref: /schemas/input/tftkit,touchscreen.yaml#
    unevaluatedProperties: false
    properties:
      compatible:
        const: tftkit,tsc2007-touchscreen

    required:
      - compatible

  adc:
    type: object
    additionalProperties: false
    properties:
      compatible:
        const: tftkit,tsc2007-adc

      '#io-channel-cells':
        const: 1
        description: The number of the chip's channel.

      vref-supply:
        description: The chip's supply, which is its reference. By default 3.3 V.

      tftkit,microkelvin-per-count:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Overrides the slope of the temperature sensor.

      tftkit,aux-label:
        $ref: /schemas/types.yaml#/definitions/string
        description: The label of channel 0. By default AUX.

    required:
      - compatible

  battery:
    type: object
    description: A voltage-divider on AUX, which exists only if the chip does.

dependencies:
  wakeup-source: [interrupts]

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        touch@48 {
            compatible = "tftkit,tsc2007-mfd";
            reg = <0x48>;

            touchscreen {
                compatible = "tftkit,tsc2007-touchscreen";
            };
        };
    };
