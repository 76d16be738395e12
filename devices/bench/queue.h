/* Changes of pins that are scheduled out of order, and leave in the order of time. */
#ifndef DOTCLOCK_QUEUE_H
#define DOTCLOCK_QUEUE_H

#include <dotclock/bench.h>

typedef struct event {
    dck_time time;
    uint32_t device, pin;
    dck_level level;
} event;

/* A sorted ring, since nearly every event belongs close to its end. */
typedef struct queue {
    event *events;
    uint32_t mask; /* the capacity, a power of two, less one */
    uint32_t head, count;
} queue;

static inline event *queue_at(const queue *q, uint32_t n) {
    return &q->events[(q->head + n) & q->mask];
}

static inline bool queue_is_full(const queue *q) {
    return q->count > q->mask;
}

static inline dck_time queue_next(const queue *q) {
    return q->count ? queue_at(q, 0)->time : DCK_NEVER;
}

/* Behind the others of its time. The queue must not be full. */
static inline void queue_add(queue *q, const event *e) {
    uint32_t n = q->count++;
    for (; n && queue_at(q, n - 1)->time > e->time; n--)
        *queue_at(q, n) = *queue_at(q, n - 1);
    *queue_at(q, n) = *e;
}

/* The result lasts until the next queue_add. */
static inline const event *queue_take(queue *q) {
    const event *first = queue_at(q, 0);
    q->head++;
    q->count--;
    return first;
}

#endif
