/* What sigrok-cli writes around the rows of its CSV. */
#ifndef HOST_SIGROK_H
#define HOST_SIGROK_H

#include "csv.h"

#include <stdint.h>

typedef struct sigrok {
    char channel_text[4096];
    csv_row channels; /* from the comment that lists them; else none */
    bool labels_off;  /* no line that could be a header has come since that comment */
    bool has_rate;    /* without one, every time is 0 */
    bool has_readings;
} sigrok;

/* Takes in a line from above the rows. True if it is one of sigrok's own, and so no header. */
bool sigrok_read_preamble(sigrok *s, const char *line);
/* Whether the line is one of those that sigrok-cli prints between its rows. */
bool sigrok_is_chatter(const sigrok *s, const char *line);

/* By default each column is headed by its unit, such as "logic". Puts the channels' names there. */
void sigrok_name_columns(const sigrok *s, csv_row *header);

/* Without labels, one column too many is either a time, first, or a trigger, last. */
typedef struct sigrok_extra {
    bool not_time, not_trigger;
    uint32_t rows, triggers;
    double time;
} sigrok_extra;

/* Rules out what the next row contradicts. */
void sigrok_weigh_row(const sigrok *s, const csv_row *row, sigrok_extra *extra);

#endif
