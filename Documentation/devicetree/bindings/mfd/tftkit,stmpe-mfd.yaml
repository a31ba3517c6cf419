# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mfd/tftkit,stmpe-mfd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ST STMPE610 and STMPE811 on SPI or I2C

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  Each function is a child node, and may be left out. The two chips have the same
  ID, so the compatible has to be right. The SPI mode is found by trying.

properties:
  compatible:
    enum:
      - tftkit,stmpe610-mfd
      - tftkit,stmpe811-mfd

  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 1000000

  interrupts:
    maxItems: 1
    description: INT, of either polarity. Without it the chip is polled.

  wakeup-source:
    type: boolean
    description: A touch wakes the system.

  touchscreen:
    type: object
    $ref: /schemas/input/tftkit,touchscreen.yaml#
    unevaluatedProperties: false
    properties:
      compatible:
        const: tftkit,stmpe-touchscreen

      touchscreen-average-samples:
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [1, 2, 4, 8]
        default: 4
        description: Conversions that the chip averages.

      tftkit,detect-delay-us:
        enum: [10, 50, 100, 500, 1000]
        default: 500
        description: The wait before each sample.

      tftkit,settling-us:
        enum: [10, 100, 500, 1000]
        default: 500
        description: The wait before each axis.

      tftkit,z-rises-with-force:
        type: boolean
        description: Z is otherwise taken to fall, which is unconfirmed.

    required:
      - compatible

  gpio:
    type: object
    additionalProperties: false
    properties:
      compatible:
        const: tftkit,stmpe-gpio

      gpio-controller: true

      '#gpio-cells':
        const: 2

    required:
      - compatible

  adc:
    type: object
    additionalProperties: false
    properties:
      compatible:
        const: tftkit,stmpe-adc

      '#io-channel-cells':
        const: 1
        description: The number of the chip's channel.

      vref-supply:
        description: The chip's supply, which is its reference. By default 3.3 V.

      tftkit,microkelvin-per-count:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Overrides the slope of the temperature sensor.

      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^channel@[0-7]$':
        type: object
        additionalProperties: false
        description:
          An input that is wired. Which channel reaches which pin is unconfirmed.
          It is likely 4 to 7 for IN0 to IN3 on the 811, and 0 and 1 for IN2 and
          IN3 on the 610.
        properties:
          reg:
            maxItems: 1

          label: true

          tftkit,pin:
            $ref: /schemas/types.yaml#/definitions/uint32
            enum: [0, 2, 3]
            description: N for the pin IN<N>. IN1 chooses the bus.

        required:
          - reg
          - tftkit,pin

    required:
      - compatible

  backlight:
    type: object
    description: A gpio-backlight on one of the pins, which exists only if the chip does.

dependencies:
  wakeup-source: [interrupts]

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        touch@1 {
            compatible = "tftkit,stmpe610-mfd";
            reg = <1>;
            spi-max-frequency = <500000>;

            touchscreen {
                compatible = "tftkit,stmpe-touchscreen";
                touchscreen-average-samples = <8>;
            };
        };
    };
