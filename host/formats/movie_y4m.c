/* YUV4MPEG2: uncompressed frames, with a Y, a Cb and a Cr for every pixel. */
#include "movie_format.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LONGEST_HEADERS = 128 };

/* ITU-R BT.601 in its limited range, which a reader assumes if it does not know the range's tag. */
#define KR 0.299
#define KB 0.114
#define KG (1 - KR - KB)
#define LUMA (219.0 / 255)
#define CB (112.0 / 255 / (1 - KB))
#define CR (112.0 / 255 / (1 - KR))

enum { FRACTION_BITS = 22 };
#define FIXED(x, scale) ((int32_t)((x) * (scale) * (1 << FRACTION_BITS)))

typedef struct plane {
    int32_t red, green, blue, offset; /* the offset has a half, for rounding */
} plane;

static const plane planes[] = {
    {FIXED(KR, LUMA), FIXED(KG, LUMA), FIXED(KB, LUMA), FIXED(16.5, 1)},
    {FIXED(-KR, CB), FIXED(-KG, CB), FIXED(1 - KB, CB), FIXED(128.5, 1)},
    {FIXED(1 - KR, CR), FIXED(-KG, CR), FIXED(-KB, CR), FIXED(128.5, 1)},
};

static void *y4m_open(dck_error *error) {
    (void)error;
    return must_alloc(1, sizeof(blob));
}

static size_t write_header(char *text, const dck_frame *frame, frame_rate rate) {
    while (rate.frames > INT32_MAX || rate.seconds > INT32_MAX) /* readers take each as an int */
        rate = (frame_rate){rate.frames / 2, rate.seconds / 2};
    return (size_t)snprintf(text, LONGEST_HEADERS,
                            "YUV4MPEG2 W%u H%u F%" PRIu64 ":%" PRIu64
                            " Ip A1:1 C444 XCOLORRANGE=LIMITED\n",
                            frame->width, frame->height, rate.frames, rate.seconds);
}

static void convert(const uint32_t *pixels, size_t count, plane p, uint8_t *samples) {
    for (size_t i = 0; i < count; i++) {
        int32_t xrgb = (int32_t)pixels[i];
        int32_t sum = p.red * (xrgb >> 16 & 0xff) + p.green * (xrgb >> 8 & 0xff) +
                      p.blue * (xrgb & 0xff) + p.offset;
        samples[i] = (uint8_t)(sum >> FRACTION_BITS);
    }
}

static bool y4m_encode(void *encoder, const dck_frame *frame, frame_rate rate, blob *bytes,
                       dck_error *error) {
    blob *buffer = encoder;
    size_t count = (size_t)frame->width * frame->height, size = 0;
    (void)error;
    if (!buffer->data) {
        buffer->size = LONGEST_HEADERS + DCK_COUNT(planes) * count;
        buffer->data = must_alloc(buffer->size, 1);
        size = write_header((char *)buffer->data, frame, rate);
    }
    size += (size_t)snprintf((char *)buffer->data + size, LONGEST_HEADERS - size, "FRAME\n");
    for (size_t n = 0; n < DCK_COUNT(planes); n++, size += count)
        convert(frame->pixels, count, planes[n], buffer->data + size);
    *bytes = (blob){buffer->data, size};
    return true;
}

static void y4m_close(void *encoder) {
    free(((blob *)encoder)->data);
    free(encoder);
}

const movie_format y4m_format = {"", true, y4m_open, y4m_encode, y4m_close};
