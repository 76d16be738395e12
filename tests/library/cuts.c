/* The property behind machine.h's rule: random boards and traffic give the same frames, memory and
 * findings for any cutting of the run, in either engine, with a save and restore at any point. */
#include "random_board.h"
#include "suites.h"

#include <dotclock/state.h>

#include <stdlib.h>
#include <string.h>

enum { SEEDS = 120, POKES = 30, MOST_DOTS = 1500, STATE_ROOM = 1 << 18 };

typedef struct history {
    uint32_t frames, lit;
    uint64_t digest; /* of every frame and its time */
    const dck_machine *machine;
} history;

static void note_frame(void *user, const dck_frame *frame) {
    history *seen = user;
    seen->frames++;
    seen->digest += seen->machine->now;
    for (size_t i = 0; i < (size_t)frame->width * frame->height; i++) {
        seen->digest = (seen->digest ^ frame->pixels[i]) * UINT64_C(0x100000001b3);
        seen->lit += frame->pixels[i] != 0;
    }
}

static void listen(dck_machine *machine, history *seen) {
    seen->machine = machine;
    dck_machine_screen(machine)->on_frame = note_frame;
    dck_machine_screen(machine)->user = seen;
}

static void assert_memory_alike(dck_device *a, dck_device *b) {
    dck_block ours, theirs;
    if (a->cls->block && a->cls->ports && a->cls->block(a, 0, &ours) &&
        b->cls->block(b, 0, &theirs))
        assert_quietly(memcmp(ours.data, theirs.data, ours.count) == 0, "%s differs", a->tag);
}

/* A board that is run in pieces, and moves to and fro between two machines. */
typedef struct subject {
    dck_machine *machine, *spare;
    history seen;
    bool changes_engine;
    rng r;
} subject;

static void move_house(subject *s) {
    static uint8_t state[STATE_ROOM];
    dck_error error;
    size_t size = dck_state_save(s->machine, state, sizeof state);
    assert_quietly(dck_state_restore(s->spare, state, size, &error), "%s", error.text);
    dck_machine *left = s->machine;
    s->machine = s->spare;
    s->spare = left;
    listen(s->machine, &s->seen);
}

/* Things that must change nothing. A watched memory has no direct writes and no follower. */
static void meddle(subject *s) {
    dck_machine *machine = s->machine;
    dck_device *device = machine->devices[random_below(&s->r, machine->device_count)];
    dck_finding findings[DCK_MAX_RULES];
    switch (random_below(&s->r, 64)) {
    case 1: machine->engine = (dck_engine)(s->changes_engine && random_below(&s->r, 2)); break;
    case 2: dck_device_capture(device); break;
    case 3: dck_device_findings(device, findings); break;
    case 0:
        device->watched = !device->watched;
        dck_machine_invalidate(machine);
        break;
    default: break;
    }
}

static void run_in_pieces(subject *s, dck_time until) {
    uint32_t longest = (uint32_t)(RIG_DOT << random_below(&s->r, 9));
    dck_time moving_day = s->machine->now + random_below(&s->r, 2 * MOST_DOTS * RIG_DOT);
    while (s->machine->now < until) {
        dck_machine *machine = s->machine;
        dck_time step = 1 + random_below(&s->r, longest), end = machine->now + step;
        if (random_below(&s->r, 2))
            end += RIG_DOT / 4 - end % (RIG_DOT / 4) + random_below(&s->r, 2); /* onto a tie */
        dck_machine_run(machine, end < until ? end : until);
        meddle(s);
        if (machine->now >= moving_day) {
            move_house(s);
            moving_day = DCK_NEVER;
        }
    }
}

static void assert_states_alike(dck_machine *a, dck_machine *b) {
    static uint8_t ours[STATE_ROOM], theirs[STATE_ROOM];
    size_t size = dck_state_save(a, ours, sizeof ours);
    ck_assert(size == dck_state_save(b, theirs, sizeof theirs) && memcmp(ours, theirs, size) == 0);
}

START_TEST(any_cutting_gives_the_same_results) {
    uint64_t seed = (uint64_t)_i;
    history seen = {0};
    dck_machine *whole = random_board(seed);
    subject s = {random_board(seed), random_board(seed), .changes_engine = seed / 15 % 2,
                 .r = {seed}};
    listen(whole, &seen);
    listen(s.machine, &s.seen);
    rng r = {seed + SEEDS};
    for (int poke = 0; poke < POKES; poke++) {
        rng same = r;
        assert_quietly(random_poke(whole, &r) == random_poke(s.machine, &same), "poke %d differs",
                       poke);
        dck_time until = whole->now + 100 * RIG_DOT + random_below(&r, MOST_DOTS) * RIG_DOT;
        dck_machine_run(whole, until);
        run_in_pieces(&s, until);
        rig_assert_alike(whole, s.machine);
        assert_quietly(seen.digest == s.seen.digest, "the frames differ after poke %d", poke);
        for (uint32_t i = 0; i < whole->device_count; i++)
            assert_memory_alike(whole->devices[i], s.machine->devices[i]);
    }
    if (!s.changes_engine) /* the engines leave different things in the chips' pipelines */
        assert_states_alike(whole, s.machine);
    ck_assert(seen.lit > 0 || seed >= SEEDS); /* or the usual seeds would prove little */
    dck_machine_free(whole);
    dck_machine_free(s.machine);
    dck_machine_free(s.spare);
}
END_TEST

/* DOTCLOCK_SEEDS asks for a longer search. */
void cuts_tests(TCase *tests) {
    const char *seeds = getenv("DOTCLOCK_SEEDS");
    tcase_add_loop_test(tests, any_cutting_gives_the_same_results, 0,
                        seeds ? (int)strtol(seeds, NULL, 10) : SEEDS);
}
