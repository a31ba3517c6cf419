/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Makefile reads this list. tftd's calls go to wrap_NAME(), which may use real_NAME(). */
#ifndef FUZZ_WRAPS_H
#define FUZZ_WRAPS_H

#include <unistd.h>

#include "handle.h"
#include "serial.h"

typeof(syscall) wrap_syscall, real_syscall;
typeof(fsync) wrap_fsync;
typeof(modules) wrap_modules, real_modules;
typeof(handle_open) wrap_handle_open, real_handle_open;
typeof(handle_close) wrap_handle_close, real_handle_close;
typeof(handle_fd) wrap_handle_fd, real_handle_fd;
typeof(serial_send) wrap_serial_send;
typeof(serial_hold) wrap_serial_hold;
typeof(serial_discard) wrap_serial_discard;
typeof(serial_set_baud) wrap_serial_set_baud;

#endif
