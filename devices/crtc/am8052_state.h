/* The CRTC's state, shared by its raster half and its character half. */
#ifndef DOTCLOCK_AM8052_STATE_H
#define DOTCLOCK_AM8052_STATE_H

#include <dotclock/am8052.h>
#include <dotclock/machine.h>

enum { CRTC_WINDOWS = 8, CRTC_LAYERS = 1 + CRTC_WINDOWS, CRTC_ROW_CHARS = 256 };
enum { CRTC_HEADER_BYTES = 16, CRTC_CHAR_BYTES = 4, CRTC_LINE_CELLS = DCK_MAX_WIDTH / 2 };

/* The page or a window, and the row that it is showing. */
typedef struct crtc_layer {
    uint16_t x, y, width, height;
    uint32_t next;   /* the next row's address; 0 after the last */
    uint16_t number; /* of rows fetched in this frame */
    uint16_t line;   /* within the row; past its height until rows scrolled out are skipped */
    uint16_t count;
    uint8_t row_height, top, underline, strike, shift;
} crtc_layer;

typedef struct crtc {
    uint32_t hz, char_dots;
    dck_device *clock_from, *font[2];
    dck_bus *bus;
    const uint8_t *glyphs[2];
    dck_access fetches; /* timed, but for a copy that only looks ahead */

    uint16_t reg[DCK_AM8052_REGISTERS];
    uint8_t pointer, data_low, scroll_wait;
    uint16_t beam_x, beam_y;

    uint8_t layers;
    crtc_layer layer[CRTC_LAYERS];
    uint8_t chars[CRTC_LAYERS * CRTC_ROW_CHARS * CRTC_CHAR_BYTES];
    uint16_t cell_count;
    dck_cell cells[CRTC_LINE_CELLS];
} crtc;

enum { CRTC_SCROLL_PAGE = 0x100, CRTC_CURSOR_BLINKS = 0x4000, CRTC_CURSOR_SHOWN = 0x8000 };
enum { CRTC_BAD_LIST }; /* its rule */

#pragma GCC visibility push(hidden)
/* Fetches what scan line y needs, and fills `cells`. */
void dck_am8052_compose(dck_device *device, const dck_mode *mode, uint32_t y);
/* The first scan line from y on that needs a fetch, or DCK_NO_MARK if none in this frame does. */
uint32_t dck_am8052_next_fetch(const crtc *self, uint32_t y);
void dck_am8052_explain(const dck_device *device, dck_path *path);
#pragma GCC visibility pop

#endif
