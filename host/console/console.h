/* The command language, shared by scripts, standard input and the window. */
#ifndef HOST_CONSOLE_H
#define HOST_CONSOLE_H

#include "board/board.h"
#include "formats/font.h"
#include "formats/text.h"

/* The program's exit statuses. */
typedef enum status { STATUS_OK, STATUS_FAILED, STATUS_BAD, STATUS_INTERRUPTED = 130 } status;

typedef enum channel { CHANNEL_RESULT, CHANNEL_NOTE } channel;

#define LONGEST_RUN UINT64_C(1000000000000) /* in frames, lines or dots */

#define NO_FRACTION (-1.0) /* for `poll`, between commands */

enum { MAX_NESTING = 16, MAX_WATCHES = 16 };

typedef struct watch {
    const dck_target *port;
    uint32_t offset;
} watch;

typedef struct console {
    board *board;
    /* Set by the front end. `poll` is called often during a run; false from it ends the run. */
    void (*print)(void *user, channel to, const char *line);
    bool (*poll)(void *user, double fraction_done);
    /* Optional: called while a script's next line has yet to come down a pipe. It may run the
     * board and other commands. False from it ends the script. */
    bool (*wait)(void *user, text_reader *script);
    void *user;

    dck_error error; /* after a command that did not give STATUS_OK */
    bool quit;

    const struct command *const *groups; /* the tables of commands; ends with NULL */
    status failure;                      /* what a command's false means */
    const char *script;                  /* the file being run, or "" */
    uint32_t depth;
    bool blamed; /* the error names its line in an inner script already */
    bool in_demo;
    font *face;
    watch watches[MAX_WATCHES];
    uint32_t watch_count;
    struct vcd *trace;
} console;

void console_open(console *c, board *b);
/* Finishes a trace. False, with c->error set, if that fails. */
bool console_close(console *c);

status console_execute(console *c, const char *line);
/* Stops at the first command that fails. "-" is standard input. */
status console_run_script(console *c, const char *path);
/* One line that `text` has just read, with FILE:LINE before any error. */
status console_run_line(console *c, text_reader *text, const char *line);
/* The board's demo script, if it has one. */
status console_run_demo(console *c);

typedef struct finding_counts {
    uint32_t breaches, advice;
} finding_counts;

/* For the command line's --frames, --dump and --strict. */
status console_run_frames(console *c, uint64_t frames);
status console_dump(console *c, const char *path);
finding_counts console_report_findings(console *c, channel to);

/* The bundled fixed font. NULL, with c->error set, if it is missing. */
const font *console_font(console *c);

/* Offers each word that could take the place of the line's last. Returns where that word starts. */
size_t console_complete(const console *c, const char *line,
                        void (*offer)(void *user, const char *word), void *user);

#endif
