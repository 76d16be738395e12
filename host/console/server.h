/* The console on a Unix socket, for --listen. docs/socket.md gives the protocol. */
#ifndef HOST_SERVER_H
#define HOST_SERVER_H

#include "console.h"

typedef struct server server;

/* NULL, with c->error set, on failure. Clients can connect at once, and wait for server_serve. */
server *server_open(console *c, const char *path);
/* Removes the socket, and gives the last replies a moment to leave. Accepts NULL. */
void server_close(server *s);

/* Serves the clients for that many seconds, or a little longer if they keep it busy. It returns
 * sooner after `quit` or a signal, or when the descriptor `wake` has input; -1 is none. True if any
 * command ran. */
bool server_serve(server *s, double seconds, int wake);
/* Whether a client has asked that only `run` should move time. Accepts NULL. */
bool server_is_driven(const server *s);

#endif
