/* Gives the socket's clients their turns at the console. */
#include "server.h"

#include "client.h"
#include "command.h"
#include "formats/wall_clock.h"
#include "listener.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

/* In seconds. */
#define TURN 0.002       /* of one client's commands, before the next client's */
#define NEXT_WORD 0.001  /* within which a client that holds a conversation says more */
#define AWAKE 0.00005    /* of that without sleep, since waking takes longer than a command */
#define OVERTIME 0.02    /* for such a client, however little time the caller has */
#define LOOK_PERIOD 0.05 /* between looks at the clients during a long command */
#define PATIENCE 2.0     /* of others, with the commands of a client that has gone */
#define FAREWELL 0.25    /* for the last replies to be read */

enum { MAX_CLIENTS = 256, CROWD = 64 };
enum { LISTENER, WAKE, FIRST_CLIENT }; /* in the list that is polled */

struct server {
    console *console;
    listener listener;
    double accept_from;          /* later than now while there is no descriptor to spare */
    client clients[MAX_CLIENTS]; /* oldest first */
    size_t count, held;
    size_t admitted; /* since the last round of turns */
    struct pollfd polled[FIRST_CLIENT + MAX_CLIENTS];
    size_t first_turn; /* the client with which the next round starts */

    console front; /* the front end's callbacks, while a client has the console */
    client *served;
    double next_look;
    double delayed_since; /* when a client that has gone began to keep others waiting, or 0 */
    bool ran, stopped;
};

server *server_open(console *c, const char *path) {
    server *s = must_alloc(1, sizeof *s);
    s->console = c;
    if (listener_open(&s->listener, path, &c->error))
        return s;
    free(s);
    return NULL;
}

bool server_is_driven(const server *s) {
    for (size_t i = 0; s && i < s->count; i++)
        if (s->clients[i].role == ROLE_DRIVER)
            return true;
    return false;
}

/* ---- Connections ---- */

/* Waits for something to do. False if `wake` or a signal came. */
static bool look(server *s, double seconds, int wake) {
    bool accepts = wall_seconds() >= s->accept_from;
    s->polled[LISTENER] = (struct pollfd){accepts ? s->listener.descriptor : -1, POLLIN, 0};
    s->polled[WAKE] = (struct pollfd){wake, POLLIN, 0};
    for (size_t i = 0; i < s->count; i++) {
        client *c = &s->clients[i];
        s->polled[FIRST_CLIENT + i] = (struct pollfd){c->descriptor, client_events(c), 0};
        seconds = client_is_ready(c) ? 0 : seconds;
    }
    int milliseconds = seconds > 0 ? (int)(seconds * 1000) + 1 : 0;
    int found = poll(s->polled, FIRST_CLIENT + s->count, milliseconds);
    /* poll tries one descriptor after another, so it can see a command and miss a client that came
     * or went before it. A second look finds those, and takes up no newer command. */
    if (found > 0) {
        for (struct pollfd *p = s->polled + FIRST_CLIENT; p < s->polled + FIRST_CLIENT + s->count;
             p++)
            p->events = (short)(p->events & p->revents);
        found = poll(s->polled, FIRST_CLIENT + s->count, 0);
    }
    for (size_t i = 0; i < s->count; i++)
        s->clients[i].gone |= (s->polled[FIRST_CLIENT + i].revents & (POLLHUP | POLLERR)) != 0;
    return found >= 0 && !s->polled[WAKE].revents;
}

/* A newcomer may have sent its commands and gone already, so it goes before the others' turns,
 * unless a crowd keeps coming. False if it is time for those. */
static bool admit(server *s) {
    if (!s->polled[LISTENER].revents || ++s->admitted > CROWD) {
        s->admitted = 0;
        return false;
    }
    client c = {.descriptor = listener_accept(&s->listener), .held = &s->held};
    if (c.descriptor < 0) {
        s->accept_from = errno == EAGAIN ? 0 : wall_seconds() + LOOK_PERIOD;
    } else if (s->count < MAX_CLIENTS) {
        s->clients[s->count++] = c;
    } else {
        client_conclude(&c, "error: ", "too many clients are connected");
        client_send(&c);
        client_close(&c);
    }
    return true;
}

static void dismiss(server *s, client *c) {
    client_close(c);
    memmove(c, c + 1, (size_t)(s->clients + --s->count - c) * sizeof *c);
    s->delayed_since = 0;
}

/* A client that has gone cannot stop what it began, so that must not keep others out for long. */
static bool has_overstayed(server *s, const client *c) {
    if (!c->gone)
        return false;
    bool awaited = s->polled[LISTENER].revents;
    for (size_t i = 0; i < s->count; i++)
        awaited |= &s->clients[i] != c && (s->polled[FIRST_CLIENT + i].revents & POLLIN ||
                                           client_is_ready(&s->clients[i]));
    if (awaited && s->delayed_since == 0)
        s->delayed_since = wall_seconds();
    return s->delayed_since != 0 && wall_seconds() > s->delayed_since + PATIENCE;
}

/* ---- A client as the console's front end ---- */

static void print_line(void *user, channel to, const char *line) {
    server *s = user;
    if (to == CHANNEL_RESULT)
        client_print(s->served, line);
    else
        s->front.print(s->front.user, to, line);
}

static bool keep_going(void *user, double fraction_done) {
    server *s = user;
    if (wall_seconds() >= s->next_look) {
        s->next_look = wall_seconds() + LOOK_PERIOD;
        for (size_t i = 0; i < s->count; i++)
            client_send(&s->clients[i]);
        look(s, 0, -1);
        if (has_overstayed(s, s->served))
            return false;
    }
    (void)fraction_done; /* a client's commands are too many for each to show its progress */
    return !s->front.poll || s->front.poll(s->front.user, NO_FRACTION);
}

static bool wait_for_line(void *user, text_reader *script) {
    while (!text_ready_within(script, (int)(LOOK_PERIOD * 1000)))
        if (!keep_going(user, NO_FRACTION))
            return false;
    return true;
}

static status execute(console *c, const char *line) {
    if (text_is_ascii(line))
        return console_execute(c, line);
    char *clean = text_normalised(line);
    status result = console_execute(c, clean);
    free(clean);
    return result;
}

/* Two drivers' times would add up. */
static bool cast(server *s, client *c, client_role role) {
    if (role == ROLE_DRIVER && server_is_driven(s))
        return dck_fail(&s->console->error, "another client is driving the board");
    c->role = role;
    for (client *anchor = s->clients; anchor < s->clients + s->count; anchor++) {
        if (role == ROLE_DRIVER && anchor->role == ROLE_ANCHOR) {
            client_moor(c, anchor);
            anchor->role = ROLE_NONE;
        }
    }
    return true;
}

static void answer(server *s, client *c) {
    dck_error *error = &s->console->error;
    const char *line = client_line(c, error);
    client_role role = c->role;
    s->console->role = &role;
    status result = line ? execute(s->console, line) : STATUS_BAD;
    s->console->role = NULL;
    if (role != c->role && !cast(s, c, role))
        result = STATUS_BAD;
    if (result == STATUS_OK && c->cut_short) {
        dck_fail(error, "the reply was cut short: clients may have %zu MiB waiting, and no more",
                 CLIENT_BUDGET >> 20);
        result = STATUS_BAD;
    }
    s->ran = true;
    s->stopped = result == STATUS_INTERRUPTED || s->console->quit;
    if (result == STATUS_OK) {
        client_conclude(c, "ok", "");
        return;
    }
    char *why = text_normalised(error->text); /* what it quotes may end in half a character */
    text_make_printable(why);
    client_conclude(c, result == STATUS_FAILED ? "failed: " : "error: ", why);
    free(why);
}

static void take_turn(server *s, client *c) {
    double now = wall_seconds(), until = now + TURN;
    s->served = c;
    s->next_look = now + LOOK_PERIOD;
    client_receive(c);
    while (client_is_ready(c) && !s->stopped && wall_seconds() < until)
        answer(s, c);
    client_send(c);
}

/* ---- Rounds ---- */

/* What a client sent before it went comes first, so that clients which follow one another have
 * their commands run in order. False if there is no such client. */
static bool finish_the_gone(server *s) {
    for (client *c = s->clients; c < s->clients + s->count; c++) {
        if (!c->gone)
            continue;
        bool dropped = has_overstayed(s, c);
        if (!dropped)
            take_turn(s, c);
        else
            console_print(s->console, CHANNEL_NOTE,
                          "note: a client that had gone kept another waiting, so the rest of its "
                          "commands were dropped");
        if (dropped || client_is_done(c))
            dismiss(s, c);
        return true;
    }
    return false;
}

/* A round that runs out of time is taken up by the next. */
static void give_turns(server *s, double until) {
    for (size_t n = 0; n < s->count && !s->stopped; n++) {
        size_t i = s->first_turn++ % s->count;
        if (!s->polled[FIRST_CLIENT + i].revents && !client_is_ready(&s->clients[i]))
            continue;
        take_turn(s, &s->clients[i]);
        if (wall_seconds() > until)
            break;
    }
    for (size_t i = s->count; i-- > 0;)
        if (client_is_done(&s->clients[i]))
            dismiss(s, &s->clients[i]);
}

bool server_serve(server *s, double seconds, int wake) {
    console *c = s->console;
    s->front = *c;
    console_attach(
        c, &(console){.print = print_line, .poll = keep_going, .wait = wait_for_line, .user = s});
    double now = wall_seconds(), until = now + seconds, latest = until + OVERTIME, awake_until = 0;
    bool ran = false;
    s->stopped = false;
    for (bool go_on = true; go_on;) {
        go_on = look(s, now < awake_until ? 0 : until - now, wake);
        s->ran = false;
        if (!finish_the_gone(s) && !admit(s))
            give_turns(s, latest);
        ran |= s->ran;
        now = wall_seconds();
        if (s->ran) {
            awake_until = now + AWAKE;
            until = until > now + NEXT_WORD ? until : now + NEXT_WORD;
        }
        go_on &= !s->stopped && now < until && now < latest;
    }
    console_attach(c, &s->front);
    return ran;
}

void server_close(server *s) {
    if (!s)
        return;
    listener_close(&s->listener);
    for (double until = wall_seconds() + FAREWELL; s->count; poll(NULL, 0, s->count ? 1 : 0)) {
        for (size_t i = s->count; i-- > 0;) {
            client *c = &s->clients[i];
            client_send(c);
            if (wall_seconds() > until || !(client_events(c) & POLLOUT))
                dismiss(s, c);
        }
    }
    free(s);
}
