/* Pixel memory in a video chain: it attaches its rows to the spans that pass through. */
#include "memory.h"

#include <inttypes.h>

typedef struct framebuffer {
    dck_memory memory;
    uint8_t depth; /* a pixel has 1 << depth bits */
    bool feeds_overlay;
    uint32_t pitch;
    uint8_t wrapped[DCK_MAX_WIDTH * 2]; /* a row that runs past the memory's end */
} framebuffer;

#define DCK_SELF framebuffer

static const dck_setting settings[] = {
    DCK_NUMBER("size", memory.size, "1M", 1, DCK_MAX_MEMORY, "Bytes; a larger picture wraps round"),
    DCK_CHOICE("bits", depth, "8", "1|2|4|8|16", "Bits to a pixel"),
    DCK_CHOICE("feeds", feeds_overlay, "pixels", "pixels|overlay", "The inputs that it drives"),
    DCK_NUMBER("pitch", pitch, "0", 0, 65536, "Bytes from row to row; 0 packs the rows"),
    DCK_MEMORY_WAIT(memory.wait_ns),
    {0},
};

static size_t row_bytes(const framebuffer *self, const dck_mode *mode) {
    return (((size_t)mode->width << self->depth) + 7) / 8;
}

static size_t pitch_of(const framebuffer *self, const dck_mode *mode) {
    return self->pitch ? self->pitch : row_bytes(self, mode);
}

static inline void send_rows(dck_device *device, dck_span *part, const uint8_t *row, size_t pitch) {
    const framebuffer *self = device->state;
    *(self->feeds_overlay ? &part->overlay : &part->pixels) =
        (dck_plane){row, pitch, (uint8_t)(1U << self->depth)};
    dck_video_send(device, part);
}

/* A picture larger than the memory goes on at the memory's start, even in the middle of a row. */
DCK_RARE static void send_wrapped(dck_device *device, const dck_span *span) {
    framebuffer *self = device->state;
    size_t size = self->memory.size, bytes = row_bytes(self, span->mode),
           pitch = pitch_of(self, span->mode);
    for (uint32_t line = 0; line < span->lines; line++) {
        dck_span one = dck_span_line(span, line);
        size_t start = one.y * pitch % size;
        for (size_t i = 0; start + bytes > size && i < bytes; i++)
            self->wrapped[i] = self->memory.data[(start + i) % size];
        send_rows(device, &one, start + bytes > size ? self->wrapped : self->memory.data + start,
                  pitch);
    }
}

static void video(dck_device *device, const dck_span *span) {
    const framebuffer *self = device->state;
    size_t pitch = pitch_of(self, span->mode), start = span->y * pitch;
    if (span->blank) {
        dck_video_send(device, span);
    } else if (start + (span->lines - 1) * pitch + row_bytes(self, span->mode) >
               self->memory.size) {
        send_wrapped(device, span);
    } else {
        dck_span filled = *span;
        send_rows(device, &filled, self->memory.data + start, pitch);
    }
}

static dck_surface surface(const dck_device *device) {
    const framebuffer *self = device->state;
    return (dck_surface){self->memory.data, self->memory.size,
                         pitch_of(self, &device->machine->raster.mode),
                         (uint8_t)(1U << self->depth)};
}

static void explain(const dck_device *device, dck_path *path) {
    const framebuffer *self = device->state;
    dck_surface memory = surface(device);
    size_t offset = (path->y * memory.pitch + (size_t)path->x * memory.bits / 8) % memory.size;
    const uint8_t bytes[2] = {memory.data[offset], memory.data[(offset + 1) % memory.size]};
    uint32_t within = memory.bits < 8 ? path->x % (8U / memory.bits) : 0;
    uint32_t value = dck_plane_at(&(dck_plane){bytes, 0, memory.bits}, within, 0);
    *(self->feeds_overlay ? &path->overlay : &path->pixel) = value;
    dck_path_add(path, device, "address", "%s:0x%x", device->tag, (unsigned)offset);
    dck_path_add(path, device, self->feeds_overlay ? "overlay" : "pixel",
                 "0x%02" PRIx32 " = %" PRIu32, value, value);
}

/* dck_memory's `shows`. It judges by whole rows, and says yes to any time past the next event. */
static bool shows(const dck_device *device, uint32_t offset, uint32_t length, dck_time by) {
    const framebuffer *self = device->state;
    const dck_raster *raster = &device->machine->raster;
    const dck_mode *mode = &raster->mode;
    if (!raster->running)
        return false;
    size_t pitch = pitch_of(self, mode), bytes = row_bytes(self, mode);
    if (by >= raster->event_at || (mode->height - 1) * pitch + bytes > self->memory.size)
        return true;
    if ((size_t)offset + length <= raster->y * pitch)
        return false;
    size_t row = offset < bytes ? 0 : (offset - bytes) / pitch + 1;
    if (row >= mode->height)
        return false;
    uint64_t dots_to_row = (row - raster->y) * mode->h_total - raster->x;
    return row <= raster->y || dck_clock_time(&raster->clock, raster->tick + dots_to_row) < by;
}

/* A device that has a link to the frame buffer may read any part of it at any time. */
static bool is_linked_to(const dck_device *device) {
    for (uint32_t i = 0; i < device->machine->device_count; i++) {
        const dck_device *other = device->machine->devices[i];
        for (const dck_setting *s = other->cls->settings; s && s->name; s++)
            if (s->kind == DCK_SETTING_DEVICE &&
                *(dck_device **)((char *)other->state + s->member.offset) == device)
                return true;
    }
    return false;
}

static bool start(dck_device *device, dck_error *error) {
    dck_memory *memory = device->state;
    memory->scanned = true;
    memory->shows = device->next && !is_linked_to(device) ? shows : NULL;
    return dck_memory_start(device, error);
}

const dck_class dck_framebuffer_class = {
    DCK_MEMORY_CLASS,
    .name = "framebuffer",
    .summary = "Pixel memory that feeds a palette chip's pixel or overlay inputs",
    .size = sizeof(framebuffer),
    .settings = settings,
    .restorable = "bits|feeds|pitch|wait_ns",
    .start = start,
    .video = video,
    .surface = surface,
    .explain = explain,
    .hints = {.other_names = "vram|fb"},
};
