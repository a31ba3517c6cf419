# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/tftkit,panel-mipi-dbi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SPI display that is started by a firmware file

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  The kernel's panel-mipi-dbi-spi binding and firmware format, with a name for
  the file, rotation and scrolling added.

select:
  properties:
    compatible:
      contains:
        enum:
          - tftkit,panel-mipi-dbi
          - tftkit,ssd1351-oled
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - enum:
          - tftkit,panel-mipi-dbi
          - tftkit,ssd1351-oled
      - items:
          - {}  # The panel. With ".bin" added, it names the firmware.
          - const: tftkit,panel-mipi-dbi

  reg:
    maxItems: 1

  firmware-name:
    maxItems: 1
    description: The start-up commands, if the first compatible does not name them.

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 100000
    description: The clock for pixels.

  spi-cpha: true
  spi-cpol: true
  spi-3wire: true

  dc-gpios:
    maxItems: 1
    description: Low for a command, high for its data. Without it, words have 9 bits.

  reset-gpios:
    maxItems: 1
    description:
      RESX, which resets while it is inactive. So it is active high unless the
      board inverts it, as in the kernel's binding.

  write-only:
    type: boolean
    description: The controller's output is not wired.

  format:
    description: A pixel's bits on the wire. The firmware must set the controller to match.
    enum:
      - r5g6b5
      - b5g6r5
      - r6x2g6x2b6x2
      - b6x2g6x2r6x2
    default: r5g6b5

  width-mm:
    description: Of the glass before rotation, or 0 if unknown.

  height-mm:
    description: Of the glass before rotation, or 0 if unknown.

  panel-timing:
    type: object
    additionalProperties: false
    description: Where the glass lies in the controller's memory, before rotation.
    properties:
      hactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        description: Its width in pixels.
      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        description: Its height in pixels.
      hback-porch:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Its first column.
      vback-porch:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Its first row.
      clock-frequency: true
    patternProperties:
      '^[hv](front-porch|sync-len)$':
        $ref: /schemas/types.yaml#/definitions/uint32
        const: 0
    required:
      - hactive
      - vactive
      - hback-porch
      - vback-porch
      - clock-frequency
      - hfront-porch
      - hsync-len
      - vfront-porch
      - vsync-len

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description:
      Turns the picture in software, from where the firmware leaves it. With two
      compatibles it is ignored, as by the kernel's driver.

  tftkit,scroll-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 65535
    description:
      The lines of the controller's memory. Giving them declares that DCS
      scrolling works, and that the firmware leaves MADCTL's MY, MV and ML clear.

  tftkit,no-scroll:
    type: boolean
    description: Never scroll, whatever is declared.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: Lit once a whole frame is in the controller's memory.

  post-init-providers:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight again, if it may never come.

  power-supply:
    description: The analogue supply, switched off while the display is blank.

  io-supply:
    description: The interface supply, switched with power-supply.

required:
  - compatible
  - reg
  - spi-max-frequency
  - width-mm
  - height-mm
  - panel-timing

if:
  properties:
    compatible:
      contains:
        const: tftkit,ssd1351-oled
then:
  properties:
    backlight: false
    te-gpios: false
    tftkit,scroll-lines: false

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "shineworld,lh133k", "tftkit,panel-mipi-dbi";
            reg = <0>;
            spi-max-frequency = <32000000>;
            dc-gpios = <&gpio 25 0>;
            reset-gpios = <&gpio 23 0>;
            write-only;
            tftkit,scroll-lines = <320>;
            width-mm = <23>;
            height-mm = <23>;

            panel-timing {
                hactive = <240>;
                vactive = <240>;
                hback-porch = <0>;
                vback-porch = <0>;
                clock-frequency = <0>;
                hfront-porch = <0>;
                hsync-len = <0>;
                vfront-porch = <0>;
                vsync-len = <0>;
            };
        };
    };
