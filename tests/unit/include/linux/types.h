/* SPDX-License-Identifier: GPL-2.0-or-later */
/* This directory stands in for the few kernel headers that the pure files include. */
#ifndef UNIT_LINUX_TYPES_H
#define UNIT_LINUX_TYPES_H

#include_next <linux/types.h>
#include <endian.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;

#define __force /* NOLINT(bugprone-reserved-identifier): the kernel's name */
#define U16_MAX		0xffff
#define cpu_to_le16	htole16
#define cpu_to_be16	htobe16

#endif
