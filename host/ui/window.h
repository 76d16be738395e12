/* The window: a board's picture, live, with a console and the workbench's panels. */
#ifndef HOST_WINDOW_H
#define HOST_WINDOW_H

#include "console/console.h"
#include "console/plan.h"

typedef struct window_options {
    plan plan;
    bool paused;               /* the board starts paused */
    bool (*interrupted)(void); /* asked often; true closes the window */
} window_options;

/* Opens the window, and runs the plan's steps and then the board, until the user leaves or the
 * plan's frames are done. Returns STATUS_FAILED, with c->error set, if an expectation failed. */
status window_run(console *c, const window_options *options);

#endif
