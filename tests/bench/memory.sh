#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# In the guest. Prints the KiB that binding the panel takes, less its fbdev
# framebuffer, and then the largest allocation while frames are flipped.
set -euo pipefail

trace=/sys/kernel/tracing
driver=$(realpath /sys/bus/spi/devices/spi0.0/driver)

vmalloc_pages() {
	awk '/ vmalloc/ && match($0, /pages=[0-9]+/) { n += substr($0, RSTART + 6) } END { print n + 0 }' \
		/proc/vmallocinfo
}

record() {
	echo 8192 >$trace/buffer_size_kb
	: >$trace/trace
	echo 'kmem:kmalloc kmem:kfree' >$trace/set_event
}

echo spi0.0 >"$driver/unbind"
pages=$(vmalloc_pages)
record
echo spi0.0 >"$driver/bind"
: >$trace/set_event
# The fbdev emulation's own copy of the picture counts as its framebuffer.
pages=$(($(vmalloc_pages) - pages))
pages=$((pages - $(awk '/(fbdev|canvas).* vmalloc/ { n += $2 / 4096 - 1 } END { print n + 0 }' /proc/vmallocinfo)))
held=$(awk -v bytes=$((pages * 4096)) '
	match($0, /ptr=[0-9a-f]+/) { ptr = substr($0, RSTART, RLENGTH) }
	/ kfree:/ { delete live[ptr] }
	match($0, /bytes_alloc=[0-9]+/) { live[ptr] = substr($0, RSTART + 12) + 0 }
	END { for (ptr in live) bytes += live[ptr]; printf "%d\n", bytes / 1024 }' $trace/trace)

"$(dirname "$0")/../../build/bench/flip" &
sleep 5
record
sleep 2
: >$trace/set_event
kill $!
largest=$(grep -a 'flip-\|kworker' $trace/trace | grep -o 'bytes_req=[0-9]*' | cut -d = -f 2 |
	sort -n | tail -n 1)
echo "$held $largest"
