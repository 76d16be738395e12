/* "Did you mean": the closest of some names to a mistyped one. */
#ifndef HOST_SUGGEST_H
#define HOST_SUGGEST_H

#include <dotclock/base.h>

typedef struct suggestion {
    const char *typed;
    size_t distance;
    char text[96]; /* "; did you mean 'x'?", or empty while nothing is close */
} suggestion;

suggestion suggest_for(const char *typed);
/* `self` is a suggestion; the signature suits the functions that visit names. */
void suggest_offer(void *self, const char *name);

#endif
