/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef UNIT_LINUX_UNALIGNED_H
#define UNIT_LINUX_UNALIGNED_H

#include <linux/types.h>

#define unaligned(type, p)	(((struct __attribute__((packed)) { type value; } *)(p))->value)

#define get_unaligned(p)	unaligned(typeof(*(p)), p)
#define put_unaligned(value, p)	(unaligned(typeof(*(p)), p) = (value))
#define get_unaligned_le16(p)	le16toh(unaligned(u16, p))
#define get_unaligned_le32(p)	le32toh(unaligned(u32, p))
#define get_unaligned_le64(p)	le64toh(unaligned(u64, p))

#endif
