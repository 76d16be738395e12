/* A client's two queues, and the limits on them. */
#include "client.h"

#include "formats/text.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* Each queue may hold ALLOWANCE whatever the others do. A client with BACKLOG of unread replies is
 * not served: that is enough for a million commands sent ahead by one that reads only afterwards.
 */
enum { ALLOWANCE = 64 << 10, BACKLOG = 8 << 20 };

static size_t size_of(const byte_queue *q) {
    return q->end - q->at;
}

/* Where `more` bytes can be added. */
static char *reserve(byte_queue *q, size_t more) {
    if (q->end + more > q->room && q->at >= size_of(q) && q->at) {
        memmove(q->data, q->data + q->at, size_of(q));
        q->end -= q->at;
        q->at = 0;
    }
    if (q->end + more > q->room) {
        q->room = q->end + q->end / 2 + more;
        q->data = must_resize(q->data, q->room, 1);
    }
    return q->data + q->end;
}

static void added(client *c, byte_queue *q, size_t count) {
    q->end += count;
    *c->held += count;
}

static void drop(client *c, byte_queue *q, size_t count) {
    q->at += count;
    *c->held -= count;
}

/* Gives back what a long line or reply took. */
static void shrink(byte_queue *q) {
    if (q->room <= 4 * (size_t)ALLOWANCE || size_of(q) > ALLOWANCE)
        return;
    byte_queue small = {must_alloc(size_of(q), 1), 0, size_of(q), size_of(q)};
    memcpy(small.data, q->data + q->at, small.end);
    free(q->data);
    *q = small;
}

static bool fits(const client *c, const byte_queue *q, size_t more) {
    return size_of(q) + more <= ALLOWANCE || *c->held + more <= CLIENT_BUDGET;
}

void client_close(client *c) {
    *c->held -= size_of(&c->in) + size_of(&c->out);
    free(c->in.data);
    free(c->out.data);
    close(c->descriptor);
}

/* ---- Lines in ---- */

static bool has_line_end(client *c) {
    size_t size = size_of(&c->in);
    if (c->searched < size) {
        const char *start = c->in.data + c->in.at;
        const char *end = memchr(start + c->searched, '\n', size - c->searched);
        c->searched = end ? (size_t)(end - start) : size;
    }
    return c->searched < size;
}

static bool can_reply(const client *c) {
    return size_of(&c->out) < BACKLOG && fits(c, &c->out, ALLOWANCE / 2);
}

bool client_is_ready(client *c) {
    return can_reply(c) && (has_line_end(c) || c->searched > MAX_LINE || !fits(c, &c->in, 1));
}

short client_events(const client *c) {
    return (short)((c->ended || !can_reply(c) ? 0 : POLLIN) | (size_of(&c->out) ? POLLOUT : 0));
}

/* A last line without its end counts, unless its sender has gone: it may have been cut. */
static void end_input(client *c) {
    struct pollfd state = {c->descriptor, 0, 0};
    c->gone |= poll(&state, 1, 0) > 0;
    c->ended = true;
    if (c->gone) {
        drop(c, &c->in, size_of(&c->in));
        c->searched = 0;
    } else if (size_of(&c->in)) {
        *reserve(&c->in, 1) = '\n';
        added(c, &c->in, 1);
    }
}

void client_receive(client *c) {
    if (c->ended || !can_reply(c) || client_is_ready(c))
        return;
    char *start = reserve(&c->in, ALLOWANCE);
    ssize_t got = read(c->descriptor, start, ALLOWANCE);
    if (got <= 0) {
        if (got == 0 || (errno != EAGAIN && errno != EINTR))
            end_input(c);
        return;
    }
    added(c, &c->in, (size_t)got);
    if (c->skipping) {
        const char *end = memchr(start, '\n', (size_t)got);
        drop(c, &c->in, end ? (size_t)(end + 1 - start) : (size_t)got);
        c->skipping = !end;
    }
}

char *client_line(client *c, dck_error *error) {
    c->skipping = !has_line_end(c);
    char *line = c->in.data + c->in.at;
    size_t length = c->searched;
    drop(c, &c->in, length + !c->skipping);
    c->searched = 0;
    if (length > MAX_LINE) {
        dck_fail(error, "the line is longer than %d MiB", MAX_LINE >> 20);
    } else if (c->skipping) {
        dck_fail(error, "the line is too long for now: the clients have %zu MiB waiting already",
                 CLIENT_BUDGET >> 20);
    } else if (memchr(line, '\0', length)) {
        dck_fail(error, "the line has a zero byte: send text, in UTF-8");
    } else {
        line[length - (length && line[length - 1] == '\r')] = '\0';
        return line;
    }
    return NULL;
}

bool client_is_done(const client *c) {
    return c->ended && !size_of(&c->in) && !size_of(&c->out);
}

/* ---- Replies out ---- */

static void put(client *c, const char *text) {
    size_t length = strlen(text);
    if (length) {
        memcpy(reserve(&c->out, length), text, length);
        added(c, &c->out, length);
    }
}

void client_print(client *c, const char *line) {
    c->cut_short |= !fits(c, &c->out, strlen(line));
    if (c->cut_short)
        return;
    /* A device may be called `error`, and its output must not pass for the reply's end. */
    if (strcmp(line, "ok") == 0 || text_starts_with(line, "error:") ||
        text_starts_with(line, "failed:"))
        put(c, " ");
    put(c, line);
    put(c, "\n");
}

void client_conclude(client *c, const char *verdict, const char *why) {
    put(c, verdict);
    put(c, why);
    put(c, "\n");
    c->cut_short = false;
}

void client_send(client *c) {
    size_t size = size_of(&c->out);
    ssize_t sent = size ? send(c->descriptor, c->out.data + c->out.at, size, MSG_NOSIGNAL) : 0;
    if (sent >= 0 || (errno != EAGAIN && errno != EINTR))
        drop(c, &c->out, sent >= 0 ? (size_t)sent : size); /* after an error, nobody reads */
    shrink(&c->in);
    shrink(&c->out);
}

void client_moor(const client *c, const client *anchor) {
    union {
        struct cmsghdr header;
        char room[CMSG_SPACE(sizeof c->descriptor)];
    } rights = {.room = {0}};
    rights.header.cmsg_len = CMSG_LEN(sizeof c->descriptor);
    rights.header.cmsg_level = SOL_SOCKET;
    rights.header.cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(&rights.header), &c->descriptor, sizeof c->descriptor);
    struct msghdr message = {.msg_iov = &(struct iovec){(char[]){'\n'}, 1},
                             .msg_iovlen = 1,
                             .msg_control = &rights,
                             .msg_controllen = sizeof rights.room};
    sendmsg(anchor->descriptor, &message, MSG_NOSIGNAL);
}
