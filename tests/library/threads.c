/* Machines share nothing. Under ThreadSanitizer, this shows any access that they do share. */
#include "traffic.h"

#include <pthread.h>

typedef struct job {
    int kind;
    uint64_t seed;
    dck_machine *machine;
} job;

static void *run_job(void *user) {
    job *work = user;
    rng r = {work->seed};
    work->machine = traffic_rig(work->kind, work->seed);
    for (int step = 0; step < 400; step++) {
        work->machine->engine = (dck_engine)(step / 100 % 2);
        traffic_step(work->machine, &r);
    }
    return NULL;
}

START_TEST(two_boards_on_two_threads) {
    job together[] = {{_i, 1, NULL}, {_i, 2, NULL}};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_job, &together[i]), 0);
    for (size_t i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < 2; i++) {
        job alone = together[i];
        run_job(&alone);
        rig_assert_alike(alone.machine, together[i].machine);
        dck_machine_free(alone.machine);
        dck_machine_free(together[i].machine);
    }
}
END_TEST

void threads_tests(TCase *tests) {
    tcase_add_loop_test(tests, two_boards_on_two_threads, 0, TRAFFIC_RIGS);
}
