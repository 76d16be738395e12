/* How fast --listen takes commands from another process.
 *
 * usage: dotclock-bench-socket PROGRAM [OPTION] */
#include "rate.h"

#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BATCH = 10000, LINE_SIZE = 32, ATTEMPTS = 1000 };

typedef struct talk {
    int descriptor;
    char *commands, *replies; /* the replies that must come */
} talk;

static void require(bool ok, const char *why) {
    if (!ok) {
        fprintf(stderr, "benchmark: %s\n", why);
        exit(1);
    }
}

static void exchange(void *user) {
    const talk *t = user;
    size_t size = strlen(t->commands), wanted = strlen(t->replies);
    require(write(t->descriptor, t->commands, size) == (ssize_t)size, "the board has gone");
    for (size_t done = 0; done < wanted;) {
        char reply[4096];
        ssize_t got = read(t->descriptor, reply, sizeof reply);
        require(got > 0 && strncmp(reply, t->replies + done, (size_t)got) == 0, "a wrong reply");
        done += (size_t)got;
    }
}

static int connect_to(const struct sockaddr_un *address) {
    int descriptor = socket(AF_UNIX, SOCK_STREAM, 0);
    for (int n = 0; connect(descriptor, (const struct sockaddr *)address, sizeof *address); n++) {
        require(n < ATTEMPTS, "the board does not listen");
        poll(NULL, 0, 10);
    }
    return descriptor;
}

int main(int argc, char **argv) {
    static char writes[BATCH * LINE_SIZE], oks[BATCH * LINE_SIZE];
    char folder[] = "/tmp/dotclock-XXXXXX";
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    require(argc > 1 && mkdtemp(folder), "usage: dotclock-bench-socket PROGRAM [OPTION]");
    snprintf(address.sun_path, sizeof address.sun_path, "%s/socket", folder);
    if (fork() == 0) {
        execl(argv[1], argv[1], "run", "cgthree", "--bare", "--listen", address.sun_path, argv[2],
              (char *)NULL);
        _exit(1);
    }
    int descriptor = connect_to(&address);
    for (size_t n = 0, at = 0; n < BATCH; n++) {
        at += (size_t)snprintf(writes + at, LINE_SIZE, "write vram:%zu %zu\n", 97 * n, n % 256);
        snprintf(oks + 3 * n, LINE_SIZE, "ok\n");
    }
    printf("\n%-46s %9s\n", "--listen", "a second");
    printf("%-46s %9.0f\n", "writes of a byte, sent ahead",
           BATCH * best_rate(exchange, &(talk){descriptor, writes, oks}));
    printf("%-46s %9.0f\n", "reads, each awaited",
           best_rate(exchange, &(talk){descriptor, "read vram:970\n", "0a\nok\n"}));
    exchange(&(talk){descriptor, "quit\n", "ok\n"});
    wait(NULL);
    rmdir(folder);
    return 0;
}
