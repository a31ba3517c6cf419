# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/tftkit,4wire-touchscreen.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Four-wire resistive panel on GPIOs and an ADC

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  Each wire is on a GPIO, and X- and Y+ are on ADC inputs as well. Readings rise
  from X+ to X- and from Y- to Y+. The GPIOs must have no pull (GPIO_PULL_DISABLE).

allOf:
  - $ref: /schemas/input/tftkit,touchscreen.yaml#

properties:
  compatible:
    const: tftkit,4wire-touchscreen

  xp-gpios:
    maxItems: 1

  xm-gpios:
    maxItems: 1

  yp-gpios:
    maxItems: 1

  ym-gpios:
    maxItems: 1

  io-channels:
    minItems: 2
    maxItems: 2

  io-channel-names:
    items:
      - const: xm
      - const: yp

  interrupts:
    maxItems: 1
    description: A fifth pin, pulled up and wired to X+. Without it the chip is polled.

  wakeup-source:
    type: boolean
    description: A touch wakes the system.

  tftkit,drive-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1000
    maximum: 5500
    default: 3300
    description: The high level of the GPIOs.

  tftkit,settling-us:
    maximum: 1000
    default: 100
    description: The wait between driving the plates and converting.

dependencies:
  wakeup-source: [interrupts]

required:
  - compatible
  - xp-gpios
  - xm-gpios
  - yp-gpios
  - ym-gpios
  - io-channels
  - io-channel-names

unevaluatedProperties: false

examples:
  - |
    touchscreen {
        compatible = "tftkit,4wire-touchscreen";
        xp-gpios = <&gpio 17 64>;
        xm-gpios = <&gpio 27 64>;
        yp-gpios = <&gpio 22 64>;
        ym-gpios = <&gpio 26 64>;
        io-channels = <&adc 0>, <&adc 1>;
        io-channel-names = "xm", "yp";
    };
