/* SPDX-License-Identifier: GPL-2.0-or-later */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM tftkit

#if !defined(TFTKIT_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define TFTKIT_TRACE_H

#include <linux/tracepoint.h>

TRACE_EVENT(tftkit_flush,
	    TP_PROTO(int card, unsigned int windows, unsigned int bytes, unsigned int scroll,
		     bool interlaced, unsigned int duration_us, int error),
	    TP_ARGS(card, windows, bytes, scroll, interlaced, duration_us, error),
	    TP_STRUCT__entry(__field(int, card)
			     __field(unsigned int, windows)
			     __field(unsigned int, bytes)
			     __field(unsigned int, scroll)
			     __field(bool, interlaced)
			     __field(unsigned int, duration_us)
			     __field(int, error)),
	    TP_fast_assign(__entry->card = card;
			   __entry->windows = windows;
			   __entry->bytes = bytes;
			   __entry->scroll = scroll;
			   __entry->interlaced = interlaced;
			   __entry->duration_us = duration_us;
			   __entry->error = error;),
	    TP_printk("card=%d windows=%u bytes=%u scroll=%u interlaced=%d duration_us=%u error=%d",
		      __entry->card, __entry->windows, __entry->bytes, __entry->scroll,
		      __entry->interlaced, __entry->duration_us, __entry->error));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE tftkit_trace
#include <trace/define_trace.h>
