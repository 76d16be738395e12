/* Images of a board's state. A difference is a list of runs, each the XOR of the old bytes and the
 * new. */
#include "image.h"

#include "formats/file.h"

#include <dotclock/state.h>

#include <string.h>

enum { RUN_SIZE = 1024 };

typedef struct run_heading {
    uint32_t offset, length;
} run_heading;

/* A walk through a machine's pieces, and their places in an image. */
typedef struct walk {
    uint8_t *state, *pictures; /* where the next piece of each kind lies; NULL to pass them over */
    const uint8_t *start;
    uint8_t *difference;
} walk;

static uint8_t *place_of(walk *w, size_t size, bool picture) {
    uint8_t **next = picture ? &w->pictures : &w->state, *place = *next;
    if (place)
        *next += size;
    return place;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a dck_state_visitor */
static void measure(void *user, uint8_t *bytes, size_t size, bool picture) {
    image_sizes *sizes = user;
    (void)bytes;
    *(picture ? &sizes->pictures : &sizes->state) += size;
    sizes->pieces++;
}

image_sizes image_measure(dck_machine *machine) {
    image_sizes sizes = {0};
    dck_state_read(machine, measure, &sizes);
    return sizes;
}

size_t image_largest_difference(image_sizes sizes) {
    size_t bytes = sizes.state + sizes.pictures;
    return bytes + (bytes / RUN_SIZE + sizes.pieces) * sizeof(run_heading);
}

static void flip(uint8_t *restrict to, const uint8_t *restrict by, size_t length) {
    size_t i = 0;
    for (uint64_t a, b; i + sizeof a <= length; i += sizeof a) {
        memcpy(&a, to + i, sizeof a);
        memcpy(&b, by + i, sizeof b);
        a ^= b;
        memcpy(to + i, &a, sizeof a);
    }
    for (; i < length; i++)
        to[i] ^= by[i];
}

static void note_run(walk *w, const uint8_t *old, const uint8_t *new, size_t length) {
    run_heading heading = {(uint32_t)(old - w->start), (uint32_t)length};
    memcpy(w->difference, &heading, sizeof heading);
    w->difference += sizeof heading;
    memcpy(w->difference, old, length);
    flip(w->difference, new, length);
    w->difference += length;
}

/* Memory that has stayed zero is never written, so the system need not provide it. */
static void update(void *user, uint8_t *bytes, size_t size, bool picture) {
    walk *w = user;
    uint8_t *place = place_of(w, size, picture);
    for (size_t done = 0; place && done < size; done += RUN_SIZE) {
        size_t length = size - done < RUN_SIZE ? size - done : RUN_SIZE;
        if (memcmp(place + done, bytes + done, length) == 0)
            continue;
        if (w->difference)
            note_run(w, place + done, bytes + done, length);
        memcpy(place + done, bytes + done, length);
    }
}

static void enlarge(state_image *to, size_t size) {
    if (size <= to->size)
        return;
    if (to->bytes) {
        to->bytes = must_resize(to->bytes, size, 1);
        memset(to->bytes + to->size, 0, size - to->size);
    } else {
        to->bytes = must_alloc(size, 1);
    }
    to->size = size;
}

static walk walk_through(const state_image *of, bool with_pictures) {
    return (walk){of->bytes, with_pictures ? of->bytes + of->pictures_at : NULL, of->bytes, NULL};
}

size_t image_update(state_image *to, dck_machine *machine, image_sizes sizes, uint8_t *difference) {
    enlarge(to, sizes.state + sizes.pictures);
    to->pictures_at = sizes.state;
    walk w = walk_through(to, sizes.pictures);
    w.difference = difference;
    dck_state_read(machine, update, &w);
    return difference ? (size_t)(w.difference - difference) : 0;
}

void image_apply(state_image *to, const uint8_t *difference, size_t length) {
    run_heading run;
    for (size_t done = 0; done < length; done += sizeof run + run.length) {
        memcpy(&run, difference + done, sizeof run);
        flip(to->bytes + run.offset, difference + done + sizeof run, run.length);
    }
}

static void load(void *user, uint8_t *bytes, size_t size, bool picture) {
    const uint8_t *place = place_of(user, size, picture);
    if (place && size)
        memcpy(bytes, place, size);
}

void image_load(const state_image *from, dck_machine *machine, bool with_pictures) {
    walk w = walk_through(from, with_pictures);
    dck_state_write(machine, load, &w);
}

void image_copy(state_image *to, const state_image *from) {
    enlarge(to, from->size);
    to->pictures_at = from->pictures_at;
    memcpy(to->bytes, from->bytes, from->size);
    memset(to->bytes + from->size, 0, to->size - from->size);
}
