/* Picks the name that is the fewest edits away from a mistyped one. */
#include "suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST = 48 };

static bool same(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Edits that turn a into b, where swapping neighbours is one. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strlen(a), columns = strlen(b);
    uint32_t d[LONGEST + 1][LONGEST + 1];
    if (rows > LONGEST || columns > LONGEST)
        return SIZE_MAX;
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            d[i][j] = (uint32_t)(i + j);
            if (i && j)
                d[i][j] = dck_min(dck_min(d[i - 1][j], d[i][j - 1]) + 1,
                                  d[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                d[i][j] = dck_min(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[rows][columns];
}

suggestion suggest_for(const char *typed) {
    return (suggestion){.typed = typed, .distance = strlen(typed) > 4 ? 3 : 2};
}

void suggest_offer(void *self, const char *name) {
    suggestion *best = self;
    size_t distance = edit_distance(best->typed, name);
    if (distance < best->distance) {
        best->distance = distance;
        snprintf(best->text, sizeof best->text, "; did you mean '%s'?", name);
    }
}
