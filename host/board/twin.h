/* Looking ahead without disturbing a board: a copy of it runs on in its place. */
#ifndef HOST_TWIN_H
#define HOST_TWIN_H

#include "board.h"

enum { MAX_TRACES = 4 };

/* One scan line's analog outputs, a sample for each dot. */
typedef struct scope {
    dck_mode mode;
    uint32_t line, count;
    struct {
        const dck_device *device;
        const dck_pin *pin;
        dck_levels levels;
        float samples[4 * DCK_MAX_WIDTH];
    } traces[MAX_TRACES];
} scope;

/* False, with the reason, if it is stopped. */
bool raster_must_run(const dck_raster *raster, dck_error *error);

/* Lets a place try its accesses on the twin first. */
rehearsal twin_rehearsal(board *b);

/* The way of a dot, and the pixel that it ends as. */
typedef struct probe {
    dck_path path;
    uint32_t xrgb;
} probe;

/* For the next time that the beam draws that dot. */
bool twin_probe(board *b, uint32_t x, uint32_t y, probe *result, dck_error *error);

/* What the outputs will do the next time that the beam passes this line. */
bool twin_scope(board *b, uint32_t line, scope *result, dck_error *error);

/* The frame that the board would draw next, or NULL. It lasts until the next of these calls. */
const dck_frame *twin_next_frame(board *b);

#endif
