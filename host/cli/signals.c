/* Turns Ctrl-C into a flag, so that the program can stop at a point of its own choosing. */
#include "signals.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t signalled;

static void on_signal(int number) {
    signalled = number;
}

bool interrupted(void) {
    return signalled;
}

void catch_signals(void) {
    /* No SA_RESTART, so that a read which is waiting ends too. */
    struct sigaction action = {.sa_handler = on_signal};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* as it is under nohup */
        sigaction(SIGHUP, &action, NULL);
    /* A closed pipe or a file size limit then fails the write, which can report it. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}
