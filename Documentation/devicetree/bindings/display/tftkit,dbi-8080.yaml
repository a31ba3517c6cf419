# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/tftkit,dbi-8080.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display on an 8-bit 8080 bus of GPIOs

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  MIPI DBI type B. Properties that are not described here are those of the same
  controller on SPI, in tftkit,hx8357d-dbi.yaml and tftkit,panel-mipi-dbi.yaml.

properties:
  compatible:
    oneOf:
      - enum:
          - tftkit,hx8357d-8080
          - tftkit,panel-mipi-dbi-8080
      - items:
          - {}  # The panel. With ".bin" added, it names the firmware.
          - const: tftkit,panel-mipi-dbi-8080

  data-gpios:
    minItems: 8
    maxItems: 8
    description: D0 first.

  dc-gpios:
    maxItems: 1

  wr-gpios:
    maxItems: 1
    description: The write strobe, normally active low.

  rd-gpios:
    maxItems: 1
    description: The read strobe, normally active low. Without it nothing is read.

  cs-gpios:
    maxItems: 1
    description: The chip select, normally active low.

  tftkit,write-pulse-ns:
    minimum: 1
    maximum: 10000
    default: 50
    description: The least time for which WR is low, and then high.

  tftkit,read-pulse-ns:
    minimum: 1
    maximum: 10000
    default: 150
    description: The least time for which RD is low, and then high.

  reset-gpios:
    maxItems: 1

  te-gpios:
    maxItems: 1

  tftkit,no-scroll:
    type: boolean
    description: Never use the controller's scroll.

  tftkit,scroll-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The lines of the controller's memory, if it can scroll.

  backlight: true
  firmware-name: true
  format: true
  height-mm: true
  io-supply: true
  panel-timing: true
  post-init-providers: true
  power-supply: true
  rotation: true
  width-mm: true
  write-only: true

required:
  - compatible
  - data-gpios
  - dc-gpios
  - wr-gpios

if:
  properties:
    compatible:
      contains:
        const: tftkit,panel-mipi-dbi-8080
then:
  required:
    - panel-timing

additionalProperties: false

examples:
  - |
    display {
        compatible = "tftkit,hx8357d-8080";
        data-gpios = <&gpio 5 0>, <&gpio 6 0>, <&gpio 12 0>, <&gpio 13 0>,
                     <&gpio 16 0>, <&gpio 19 0>, <&gpio 20 0>, <&gpio 21 0>;
        dc-gpios = <&gpio 25 0>;
        wr-gpios = <&gpio 22 1>;
        rd-gpios = <&gpio 27 1>;
        cs-gpios = <&gpio 17 1>;
    };
