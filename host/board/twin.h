/* Looking ahead without disturbing a board, by running a copy of it: its twin. */
#ifndef HOST_TWIN_H
#define HOST_TWIN_H

#include "board.h"
#include "scope.h"

/* Fails, saying why, if the raster is stopped. */
bool raster_must_run(const dck_raster *raster, dck_error *error);

/* Brings the twin to the state that the board is in now, without its hooks. NULL on failure. */
board *twin_copy(board *b, dck_error *error);

/* Lets a place try its accesses on the twin first. */
rehearsal twin_rehearsal(board *b);

/* The steps that a dot takes from memory to the screen, and the colour that it ends as. */
typedef struct probe {
    dck_path path;
    uint32_t xrgb;
} probe;

/* Follows a dot the next time that the beam draws it. */
bool twin_probe(board *b, uint32_t x, uint32_t y, probe *result, dck_error *error);

/* Records the analog outputs the next time that the beam passes this line. */
bool twin_scope(board *b, uint32_t line, scope *result, dck_error *error);

/* The next whole frame that the board would draw, or NULL. It is valid until the twin is used
 * again. */
const dck_frame *twin_next_frame(board *b);

#endif
