/* Following a VCD's scopes as they are declared, and finding the one that --scope names. */
#ifndef HOST_SCOPES_H
#define HOST_SCOPES_H

#include "capture_input.h"
#include "suggest.h"

enum { SCOPE_PATH_SIZE = 8192, LISTED_SIZE = 400, NAME_SLOTS = 1 << 16 };

/* The first few of any number of names, for a message. */
typedef struct name_list {
    char text[LISTED_SIZE];
    uint64_t count, left_out;
} name_list;

void name_list_add(name_list *list, const char *name);
/* "a, b, c and 7 more". It lasts as long as `text` does. */
const char *name_list_text(const name_list *list, dck_error *text);

/* Whether a dotted path ends with those whole parts, in any letter case. */
bool path_ends_with(const char *path, size_t length, const char *parts);
uint64_t name_hash(const char *text, size_t length);

/* How near a signal is to the chosen scope. Without --scope, all are direct. */
typedef enum nearness { OUTSIDE, NESTED, DIRECT } nearness;

typedef struct scopes {
    const char *wanted; /* or NULL */
    char path[SCOPE_PATH_SIZE];
    size_t length, depth;
    uint16_t parents[SCOPE_PATH_SIZE]; /* the path's length at each depth */
    size_t chosen_depth;               /* 0 while outside the chosen scope */
    uint64_t chosen;                   /* its path's hash */
    bool whole_path;                   /* it is named in full, which beats any suffix */
    name_list all, matches;
    suggestion close;
    uint8_t uses[NAME_SLOTS]; /* by a name's hash: 0, 1, or 2 for more */
} scopes;

void scopes_init(scopes *s, const char *wanted);
/* False if the path has grown too long. */
bool scopes_enter(scopes *s, const char *name);
/* False if no scope is open. */
bool scopes_leave(scopes *s);
nearness scopes_nearness(const scopes *s);
/* After the header: fails unless --scope has named exactly one. */
bool scopes_check(const scopes *s, capture_input *in);
/* The scope's own name if no other has it, or else the whole path. */
const char *scopes_short_name(const scopes *s, const char *path);

#endif
