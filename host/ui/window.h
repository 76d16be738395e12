/* The window: a board's picture, live, with a console and the workbench's panels. */
#ifndef HOST_WINDOW_H
#define HOST_WINDOW_H

#include "console/console.h"
#include "console/plan.h"
#include "console/server.h"

#include <dotclock/bench.h>

typedef struct window_options {
    plan plan;
    bool paused;               /* the board starts paused */
    bool (*interrupted)(void); /* asked often; true closes the window */
    server *clients;           /* those of --listen, or NULL */
} window_options;

/* Opens the window, and runs the plan's steps and then the board, until the user leaves or the
 * plan's frames are done. Returns STATUS_FAILED, with c->error set, if an expectation failed. */
status window_run(console *c, const window_options *options);

/* A plain window, which shows a replay's pictures. */
typedef struct viewer viewer;

/* `name` is for its title, and must outlive it. NULL on failure. */
viewer *viewer_open(const char *name, dck_error *error);
/* Accepts NULL. */
void viewer_close(viewer *v);
/* The picture must last until the next one. */
void viewer_show(viewer *v, const dck_picture *picture);
/* Handles its events. False once the user has closed it. */
bool viewer_poll(viewer *v);
/* Keeps the last picture up until the user leaves. With NULL, it returns at once. */
void viewer_wait(viewer *v, const dck_picture *last, bool (*interrupted)(void));

#endif
