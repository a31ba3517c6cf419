# SPDX-License-Identifier: (GPL-2.0-or-later OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/tftkit,touchscreen.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties common to tftkit's touchscreens

maintainers:
  - tftkit maintainers <maintainers@tftkit.invalid>

description:
  The standard touchscreen properties describe the panel with the display at
  rotation 0. Ranges and fuzz are in the chip's own counts, along its own axes.

select: false

properties:
  tftkit,display:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The display whose rotation the touchscreen follows.

  tftkit,display-pixels:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 2
    description:
      Its width and height at rotation 0. With them positions are reported in
      pixels, and without them in counts from the minimum.

  touchscreen-min-x:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The reading at one edge of the picture.

  touchscreen-size-x:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: One more than the reading at the other edge.

  touchscreen-fuzz-x:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Noise that the input core is to smooth.

  touchscreen-x-mm:
    description: The length of the axis.

  touchscreen-inverted-x:
    type: boolean
    description: Readings fall along the axis.

  touchscreen-min-y:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The reading at one edge of the picture.

  touchscreen-size-y:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: One more than the reading at the other edge.

  touchscreen-fuzz-y:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Noise that the input core is to smooth.

  touchscreen-y-mm:
    description: The length of the axis.

  touchscreen-inverted-y:
    type: boolean
    description: Readings fall along the axis.

  touchscreen-swapped-x-y:
    type: boolean
    description: The axes are exchanged, after any inversion.

  touchscreen-max-pressure:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The top of the pressure axis. A capacitive chip has one only if this is set.

  touchscreen-min-pressure:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Lighter contact with a resistive panel is no touch. By default 1/16 of the top.

  touchscreen-fuzz-pressure:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Noise that the input core is to smooth.

  touchscreen-x-plate-ohms:
    description: For pressure from plate voltages. By default 300.

additionalProperties: true
