// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/param.h>

#include "kms.h"
#include "util.h"

/* What a client may leave in padding and in the X of XRGB8888. */
#define JUNK	0xa5

static uint32_t bytes_per_pixel(uint32_t format)
{
	return format == DRM_FORMAT_RGB565 ? 2 : format == DRM_FORMAT_RGB888 ? 3 : 4;
}

static uint32_t pitch_of(const struct kms_layout *layout)
{
	return layout->width * bytes_per_pixel(layout->format) + layout->padding;
}

/* Fills in the defaults and returns the size in bytes, a whole number of pages. */
static size_t complete(const struct kms *kms, struct kms_layout *layout)
{
	layout->format = layout->format ?: DRM_FORMAT_XRGB8888;
	layout->width = layout->width ?: kms->width;
	layout->height = layout->height ?: kms->height;
	return roundup(layout->offset + (size_t)pitch_of(layout) * layout->height, getpagesize());
}

static struct kms_buffer add_framebuffer(const struct kms *kms, const struct kms_layout *layout,
					 uint32_t handle, uint8_t *memory, size_t size)
{
	uint32_t handles[4] = { handle }, offsets[4] = { layout->offset };
	uint32_t pitches[4] = { pitch_of(layout) };
	struct kms_buffer buffer = {
		0, layout->format, pitches[0], memory + layout->offset, memory, size
	};

	memset(memory, JUNK, size);
	must(drmModeAddFB2(kms->fd, layout->width, layout->height, layout->format, handles, pitches,
			   offsets, &buffer.id, 0), "adding a framebuffer");
	return buffer;
}

static uint8_t *map(int fd, size_t size, off_t offset)
{
	return must_have(mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset), "mmap");
}

static uint8_t *create_dumb(int fd, size_t size, uint32_t *handle)
{
	struct drm_mode_create_dumb create = { .width = 1024, .height = size / 4096, .bpp = 32 };
	struct drm_mode_map_dumb where = {};

	must(drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create), "creating a dumb buffer");
	where.handle = create.handle;
	must(drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &where), "mapping a dumb buffer");
	*handle = create.handle;
	return map(fd, size, (off_t)where.offset);
}

struct kms_buffer kms_dumb_buffer(const struct kms *kms, struct kms_layout layout)
{
	size_t size = complete(kms, &layout);
	uint32_t handle;
	uint8_t *memory = create_dumb(kms->fd, size, &handle);

	return add_framebuffer(kms, &layout, handle, memory, size);
}

static struct kms_buffer import(const struct kms *kms, const struct kms_layout *layout,
				int dma_buf, uint8_t *memory, size_t size)
{
	uint32_t handle;

	must(drmPrimeFDToHandle(kms->fd, dma_buf, &handle), "importing a dma-buf");
	close(dma_buf);
	return add_framebuffer(kms, layout, handle, memory, size);
}

static struct kms_buffer import_udmabuf(const struct kms *kms, struct kms_layout layout)
{
	struct udmabuf_create create = { .size = complete(kms, &layout) };
	int device = (int)must(open("/dev/udmabuf", O_RDWR), "/dev/udmabuf");
	int memory = (int)must(memfd_create("frame", MFD_ALLOW_SEALING), "memfd");
	struct kms_buffer buffer;

	must(ftruncate(memory, (off_t)create.size), "sizing a memfd");
	must(fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK), "sealing a memfd");
	create.memfd = memory;
	buffer = import(kms, &layout, (int)must(ioctl(device, UDMABUF_CREATE, &create), "udmabuf"),
			map(memory, create.size, 0), create.size);
	close(memory);
	close(device);
	return buffer;
}

/* A dumb buffer of another DRM device, which is open as @card. */
struct kms_buffer kms_foreign_buffer(const struct kms *kms, int card, struct kms_layout layout)
{
	size_t size = complete(kms, &layout);
	uint32_t handle;
	uint8_t *memory = create_dumb(card, size, &handle);
	int dma_buf;

	must(drmPrimeHandleToFD(card, handle, DRM_CLOEXEC, &dma_buf), "exporting a dma-buf");
	return import(kms, &layout, dma_buf, memory, size);
}

/* Debian's Linux 6.1 has no udmabuf. */
struct kms_buffer kms_imported_buffer(const struct kms *kms, struct kms_layout layout)
{
	if (!access("/dev/udmabuf", F_OK))
		return import_udmabuf(kms, layout);
	return kms_foreign_buffer(kms, (int)must(drmOpen("vgem", NULL), "udmabuf or vgem"), layout);
}

void kms_unmap(const struct kms_buffer *buffer)
{
	must(munmap(buffer->mapping, buffer->size), "munmap");
}

void kms_draw(const struct kms_buffer *buffer, const struct picture *picture)
{
	kms_draw_box(buffer, picture, picture_box(picture));
}

void kms_draw_box(const struct kms_buffer *buffer, const struct picture *picture, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++) {
		uint8_t *out = buffer->pixels + (size_t)y * buffer->pitch;
		const uint32_t *in = picture_at(picture, 0, y);

		for (size_t x = box.x; x < (size_t)box.x + box.width; x++) {
			uint32_t xrgb = in[x] | (uint32_t)JUNK << 24;
			uint16_t rgb565 = to_rgb565(in[x]);

			if (buffer->format == DRM_FORMAT_RGB565)
				memcpy(out + 2 * x, &rgb565, 2);
			else if (buffer->format == DRM_FORMAT_RGB888)
				memcpy(out + 3 * x, &xrgb, 3);
			else
				memcpy(out + 4 * x, &xrgb, 4);
		}
	}
}
