/* A line on a terminal that tells how far a long job has come. Elsewhere it shows nothing. */
#ifndef HOST_PROGRESS_H
#define HOST_PROGRESS_H

#include <dotclock/base.h>

typedef struct progress {
    bool wanted, shown;
    double next; /* by wall_seconds */
} progress;

/* It first shows after a second. */
progress progress_start(void);
bool progress_is_due(const progress *p);
/* A negative fraction is left out. */
void progress_show(progress *p, double fraction_done, const char *format, ...) DCK_PRINTF(3, 4);
/* Call it before printing anything else. */
void progress_clear(progress *p);

#endif
