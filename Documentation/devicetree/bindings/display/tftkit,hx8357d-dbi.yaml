# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/tftkit,hx8357d-dbi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Himax HX8357D display on SPI

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  A 320x480 panel with a D/C line (MIPI DBI type C, option 3) or with 9-bit
  words (option 1). No read is needed, so SDO may be unconnected. The driver
  also binds to "adafruit,yx350hv15" with the same properties.

properties:
  compatible:
    const: tftkit,hx8357d-dbi

  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 100000
    description:
      The clock for pixels. The controller is rated for 15.15 MHz, and is
      commonly run at 32 MHz.

  dc-gpios:
    maxItems: 1
    description: Low for a command, high for its data.

  tftkit,9-bit:
    type: boolean
    description: The D/C bit is the first of each 9-bit word, and has no line.

  spi-3wire: true

  write-only:
    type: boolean
    description: The controller's output is not wired.

  format:
    enum: [r5g6b5, r6x2g6x2b6x2]
    default: r5g6b5
    description: RGB565 or RGB666 on the wire.

  te-gpios:
    maxItems: 1
    description: The tearing effect line, which starts updates in step with the scan.

  reset-gpios:
    maxItems: 1
    description:
      RESX. It is driven low to reset, whichever polarity the flag gives.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description:
      Turns the picture. 0 and 180 are 320x480; 90 and 270 are 480x320.

  tftkit,no-scroll:
    type: boolean
    description: Never use the controller's scroll, which is unconfirmed on this chip.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: Lit once a whole frame is in the controller's memory.

  post-init-providers:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The backlight again, if it may never come. The display then waits 5 s for
      it and goes on, where otherwise it would wait for ever.

  power-supply:
    description: The analogue supply, switched off while the display is blank.

  io-supply:
    description: The interface supply, switched with power-supply.

required:
  - compatible
  - reg
  - spi-max-frequency

oneOf:
  - required: [dc-gpios]
  - required: ["tftkit,9-bit"]

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "tftkit,hx8357d-dbi";
            reg = <0>;
            spi-max-frequency = <32000000>;
            dc-gpios = <&gpio 25 0>;
            rotation = <90>;
            backlight = <&backlight>;
        };
    };
