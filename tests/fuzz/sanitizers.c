// SPDX-License-Identifier: GPL-2.0-or-later
/* The sanitizers' settings are built in, so that a finding can be run again without any. */

#pragma redefine_extname address_options __asan_default_options
#pragma redefine_extname leak_suppressions __lsan_default_suppressions
#pragma redefine_extname undefined_options __ubsan_default_options

/* Copies of the canvas would otherwise keep taking fresh pages from the kernel. */
const char *address_options(void)
{
	return "quarantine_size_mb=32:allocator_release_to_os_interval_ms=-1";
}

/* fontconfig keeps its caches until the process ends. */
const char *leak_suppressions(void)
{
	return "leak:libfontconfig";
}

const char *undefined_options(void)
{
	return "print_stacktrace=1";
}
