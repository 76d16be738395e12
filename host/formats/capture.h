/* Reading a logic analyser's or a simulator's capture, VCD or timed CSV, as changes of one chip's
 * pins. It streams, in memory that does not grow with the capture's length. */
#ifndef HOST_CAPTURE_H
#define HOST_CAPTURE_H

#include <dotclock/bench.h>

typedef struct capture capture;

typedef struct capture_options {
    const dck_class *cls;
    const char *path;        /* "-" is standard input */
    const char *scope;       /* --scope, or NULL */
    const char *const *maps; /* each --map's PIN=SIGNAL */
    size_t map_count;
    bool clock_supplied;                        /* by --clock, so `clk` is not looked for */
    void (*note)(void *user, const char *line); /* absent inputs, and warnings */
    /* Called at least once for each megabyte read, and while a pipe keeps the reader waiting. The
     * fraction is negative if the size is unknown. False ends the reading, as a failure. */
    bool (*poll)(void *user, double fraction_done);
    void *user;
} capture_options;

/* What the file's header and its first samples tell. */
typedef struct capture_facts {
    /* By dck_timed_pin's numbers: the bits that are found or tied. An analog pin has bit 0. */
    uint32_t given[DCK_MAX_PINS];
    dck_time sample_period; /* 0 unless the file declares a sample rate */
    bool is_csv;            /* and so from an analyser, most likely */
    /* The file's own time at time 0: negative if it starts before its trigger, and else 0. Dates
     * are counted from the first. */
    int64_t origin;
} capture_facts;

typedef struct capture_change {
    dck_time time; /* in picoseconds; never decreases, and is at most DCK_LAST_TIME */
    uint32_t pin;
    dck_level level; /* of the whole pin; bits that are not given are at rest */
} capture_change;

/* Reads the header, and matches its signals to the pins. NULL on failure. `options` and `error`
 * must outlive the capture. */
capture *capture_open(const capture_options *options, capture_facts *facts, dck_error *error);
/* The next change. Every given pin has one at the first time, as x if the file has no level yet.
 * False at the end, and on failure. */
bool capture_next(capture *c, capture_change *change);
/* The latest time that the file has named so far. */
dck_time capture_time(const capture *c);
/* For a capture in which nothing could be decoded: names the signals that no pin has taken, and the
 * --map or --scope that might settle it. */
void capture_advise(const capture *c, char *text, size_t size);
/* Frees it. False, with the error set, if reading failed. */
bool capture_close(capture *c);

#endif
