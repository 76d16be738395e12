/* Understanding the comments, labels and messages that sigrok-cli adds to its CSV. */
#ifndef HOST_SIGROK_H
#define HOST_SIGROK_H

#include "csv.h"

#include <stdint.h>

typedef struct sigrok {
    char channel_text[4096];
    csv_row channels;  /* their names, if a comment has listed them */
    bool labels_off;   /* no header has followed that comment, as with label=off */
    bool has_rate;     /* a sample rate was given; without one, every time is 0 */
    bool has_readings; /* analog readings are printed between the rows */
    uint64_t rate;     /* in hertz, from that comment or a META line; 0 if there is none */
} sigrok;

/* Reads a rate such as "33.333333 MHz", and ignores what follows. 0 unless it is 1 Hz to 1 THz. */
uint64_t sigrok_rate(const char *text);

/* Learns from a line above the rows. True if it is one of sigrok's own, and so not the header. */
bool sigrok_read_preamble(sigrok *s, const char *line);
/* Whether the line is one of those that sigrok-cli prints between its rows. */
bool sigrok_is_chatter(const sigrok *s, const char *line);

/* By default sigrok heads each column with its unit, such as "logic". This replaces those cells
 * with the channels' names. */
void sigrok_name_columns(const sigrok *s, csv_row *header);

/* A file without labels may have one column more than it has channels. That is either a time in the
 * first column or a trigger in the last, and only the rows can tell which. */
typedef struct sigrok_extra {
    bool not_time, not_trigger;
    uint32_t rows, triggers;
    double time;
} sigrok_extra;

/* Sets not_time or not_trigger if this row rules that out. Call it for each row in turn. */
void sigrok_weigh_row(const sigrok *s, const csv_row *row, sigrok_extra *extra);

#endif
