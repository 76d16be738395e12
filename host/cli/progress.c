/* Shows and clears the line of progress. */
#include "progress.h"

#include "formats/wall_clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

/* Seconds before it first shows, and between updates. */
#define DELAY 1.0
#define PERIOD 0.2

progress progress_start(void) {
    return (progress){isatty(STDERR_FILENO), false, wall_seconds() + DELAY};
}

bool progress_is_due(const progress *p) {
    return p->wanted && wall_seconds() >= p->next;
}

void progress_show(progress *p, double fraction_done, const char *format, ...) {
    va_list args;
    putc('\r', stderr);
    if (fraction_done >= 0)
        fprintf(stderr, "%3.0f%%, ", 100 * fraction_done);
    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);
    fputs("; Ctrl-C stops\033[K", stderr);
    p->shown = true;
    p->next = wall_seconds() + PERIOD;
}

void progress_clear(progress *p) {
    if (p->shown)
        fputs("\r\033[K", stderr);
    p->shown = false;
}
