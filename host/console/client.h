/* One connection to the socket: bytes in, cut into lines, and replies out. Nothing here waits, and
 * the memory that all clients hold together is bounded. */
#ifndef HOST_CLIENT_H
#define HOST_CLIENT_H

#include "console.h"

#define CLIENT_BUDGET ((size_t)64 << 20) /* bytes, beyond a small allowance for each client */

typedef struct byte_queue {
    char *data;
    size_t at, end, room;
} byte_queue;

typedef struct client {
    int descriptor;
    size_t *held; /* the bytes in all clients' queues */
    byte_queue in, out;
    size_t searched; /* bytes of `in` that are known to hold no line end */
    bool skipping;   /* the rest of a line that was refused */
    bool ended;      /* it will send no more, though it may still be reading */
    bool gone;       /* it has closed the connection */
    bool cut_short;  /* some of the present reply did not fit */
    client_role role;
} client;

void client_close(client *c);
/* The events to poll for. */
short client_events(const client *c);
void client_receive(client *c);
void client_send(client *c);
/* Sends our end of the connection to `anchor`, which never reads it. The connection then stays open
 * however this program ends. That is for MAME, which dies if it writes to a closed socket. */
void client_moor(const client *c, const client *anchor);

/* Whether a line has come, and there is room to reply. */
bool client_is_ready(client *c);
/* Takes that line, which lasts until client_receive or client_send. NULL, with an error, for a line
 * that is too long or no text. */
char *client_line(client *c, dck_error *error);
/* Whether nothing is left to do for it. */
bool client_is_done(const client *c);

/* A line of the reply. If it does not fit, it and the rest are dropped, and `cut_short` is set. */
void client_print(client *c, const char *line);
/* The reply's last line, which always fits. */
void client_conclude(client *c, const char *verdict, const char *why);

#endif
