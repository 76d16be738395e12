/* "Did you mean": the closest of some names to a mistyped one. */
#ifndef HOST_SUGGEST_H
#define HOST_SUGGEST_H

#include <dotclock/base.h>

typedef struct suggestion {
    const char *typed;
    size_t distance;
    char text[96]; /* "; did you mean 'x'?", or empty while nothing is close */
} suggestion;

/* Starts a search. Offer it each valid name, and then append its `text` to the error. */
suggestion suggest_for(const char *typed);
/* Keeps `name` if it is the closest so far. `self` is a suggestion: it is void so that this
 * function can be a callback, as for catalog_each_board. */
void suggest_offer(void *self, const char *name);

#endif
