/* The monitor. A line is a run of unblanked dots, placed by the sync before it. A picture ends at a
 * vertical sync or, until there has been one, at blanking that lasts a whole line. */
#include "monitor.h"

#include <stdlib.h>
#include <string.h>

enum { BROAD = 3 }; /* in composite sync, a vertical pulse is this many horizontal ones or more */

void dck_monitor_open(monitor *m, const dck_bench_hooks *hooks) {
    m->hooks = hooks;
    m->shortest_gap = UINT64_MAX;
}

/* False past DCK_MAX_PICTURE, or if memory runs out. */
static bool make_room(uint32_t **dots, uint32_t *room, uint32_t wanted) {
    if (wanted <= *room || wanted > DCK_MAX_PICTURE)
        return wanted <= *room;
    uint32_t more = dck_min(wanted + wanted / 2, DCK_MAX_PICTURE);
    uint32_t *grown = realloc(*dots, more * sizeof(uint32_t));
    if (grown) {
        *dots = grown;
        *room = more;
    }
    return grown;
}

void dck_monitor_close(monitor *m) {
    free(m->dots);
    free(m->picture.frame.pixels);
}

/* ---- From lines to a picture ---- */

static double rate(uint64_t count, moment from, moment to) {
    return to.time > from.time ? (double)count * (double)DCK_SECOND / (double)(to.time - from.time)
                               : 0;
}

static uint32_t quotient(uint64_t a, uint64_t b) {
    return b ? (uint32_t)((a + b / 2) / b) : 0;
}

/* `next` is where the following picture starts, or NULL. */
static void measure(const monitor *m, const moment *next, dck_picture *p) {
    const line *last = &m->lines[m->line_count - 1];
    const line *first = &m->lines[m->first_line_loose && m->line_count > 1];
    p->dot_hz = first < last ? rate(last->start.dot - first->start.dot, first->start, last->start)
                             : rate(m->now.dot - m->first.dot, m->first, m->now);
    p->line_hz = rate(last->y - first->y, first->start, last->start);
    p->h_total = quotient(last->start.dot - first->start.dot, last->y - first->y);

    bool by_tops = next && m->has_top;
    moment from = by_tops ? m->lines[0].start : m->bottom, to = by_tops ? *next : last->start;
    if (by_tops || (from.time && p->whole)) {
        p->frame_hz = rate(1, from, to);
        p->v_total = quotient(to.dot - from.dot, p->h_total);
    }
}

/* A monitor's line oscillator rides over a sync that is out of step, as one is if a chip latches
 * it only every few dots. So lines that start at even intervals stand one above another. */
static bool starts_evenly(const monitor *m) {
    const line *first = &m->lines[m->first_line_loose], *last = &m->lines[m->line_count - 1];
    for (const line *l = first; l < last; l++)
        if ((l->start.dot - first->start.dot) * (last->y - first->y) !=
            (last->start.dot - first->start.dot) * (l->y - first->y))
            return false;
    return last - first > 1;
}

static void compose(monitor *m, const moment *next, bool whole) {
    line *lines = m->lines;
    if (starts_evenly(m))
        for (uint32_t n = 0; n < m->line_count; n++)
            lines[n].x = 0;
    /* A capture may begin in mid-line, or after that line's sync. */
    if (m->first_line_loose && m->line_count > 1) {
        uint32_t end = lines[1].x + lines[1].length;
        lines[0].x = end - dck_min(end, lines[0].length);
    }
    uint32_t left = UINT32_MAX, right = 0;
    for (const line *l = lines; l < lines + m->line_count; l++) {
        left = dck_min(left, l->x);
        right = l->x + l->length > right ? l->x + l->length : right;
    }
    if (right <= left)
        return;
    uint32_t width = dck_min(right - left, DCK_MAX_WIDTH), full = lines[m->line_count - 1].y + 1;
    uint32_t height = dck_min(full, dck_min(DCK_MAX_HEIGHT, DCK_MAX_PICTURE / width));
    dck_frame *frame = &m->picture.frame;
    if (!whole && (m->picture.whole || width * height < frame->width * frame->height))
        return;
    if (!make_room(&frame->pixels, &m->picture_room, width * height))
        return;

    m->picture = (dck_picture){{frame->pixels, width, height},
                               .whole = whole,
                               .cropped = m->cropped || width < right - left || height < full,
                               .synced = m->synced,
                               .unknown = m->unknown,
                               .time = lines[0].start.time};
    measure(m, next, &m->picture);
    memset(frame->pixels, 0, (size_t)width * height * sizeof(uint32_t));
    for (const line *l = lines; l < lines + m->line_count && l->y < height; l++)
        if (l->x - left < width)
            memcpy(frame->pixels + (size_t)l->y * width + (l->x - left), m->dots + l->at,
                   dck_min(l->length, width - (l->x - left)) * sizeof(uint32_t));
    m->pictures += whole;
    if (whole && m->hooks->picture)
        m->hooks->picture(m->hooks->user, &m->picture);
}

/* ---- From dots to lines ---- */

static bool spans_a_line(const monitor *m, uint64_t gap) {
    return gap > m->shortest_gap && gap - m->shortest_gap >= m->longest_run;
}

static void end_picture(monitor *m, const moment *next, bool has_bottom) {
    if (m->line_count) {
        if (m->runs == m->line_count && !m->has_vertical)
            m->has_top |= spans_a_line(m, m->lead);
        compose(m, next, m->has_top && has_bottom);
        m->bottom = m->lines[m->line_count - 1].start;
    }
    m->line_count = 0;
    m->unknown = 0;
    m->cropped = m->first_line_loose = false;
    m->has_top = true;
}

static bool vertical_sync_passed(const monitor *m) {
    uint64_t usual = m->line_pulse && m->line_pulse < m->pulse ? m->line_pulse : m->pulse;
    return m->vsync_passed || (usual && m->longest_pulse >= BROAD * usual);
}

static bool blanking_is_vertical(const monitor *m, uint64_t gap) {
    return m->synced ? m->pulses > 1 : spans_a_line(m, gap);
}

/* With one gap there is nothing to compare it with. The second may show that the first was the
 * vertical one. */
static void review_first_gap(monitor *m) {
    if (m->runs == 2 && m->line_count == 2 && !m->synced && spans_a_line(m, m->first_gap)) {
        m->bottom = m->lines[0].start;
        m->lines[0] = m->lines[1];
        m->lines[0].y = 0;
        m->line_count = 1;
        m->has_top = true;
        m->first_line_loose = false;
    }
}

static void put(monitor *m, uint32_t xrgb) {
    line *l = &m->lines[m->line_count - 1];
    if (l->length < DCK_MAX_WIDTH &&
        (l->at + l->length < m->room || make_room(&m->dots, &m->room, l->at + l->length + 1)))
        m->dots[l->at + l->length++] = xrgb;
    else
        m->cropped = true;
}

static void add_line(monitor *m) {
    line next = {.x = m->synced ? (uint32_t)(m->now.dot - m->sync_at) : 0, .start = m->now};
    if (m->line_count) {
        const line *last = &m->lines[m->line_count - 1];
        next.at = last->at + last->length;
        next.y = last->y + (m->pulses ? dck_min(m->pulses, DCK_MAX_HEIGHT) : 1);
    }
    if (m->line_count == DCK_MAX_HEIGHT) { /* the last place serves for all that do not fit */
        m->line_count--;
        m->cropped = true;
        next.y = DCK_MAX_HEIGHT;
    }
    m->lines[m->line_count++] = next;
    m->first_line_loose |= !m->runs && !m->synced && !m->has_top;
}

static void start_run(monitor *m) {
    uint64_t gap = m->now.dot - m->dark_since;
    if (m->now.dot - m->sync_at > 4 * (uint64_t)DCK_MAX_WIDTH)
        m->synced = false; /* the sync has gone */
    bool vertical = vertical_sync_passed(m);
    if (m->synced && !m->pulses && !vertical && m->line_count) { /* blanking within a line */
        while (gap--)
            put(m, 0);
        return;
    }
    if (!m->runs)
        m->lead = gap;
    if (m->runs == 1)
        m->first_gap = gap;
    if (m->runs && gap < m->shortest_gap)
        m->shortest_gap = gap;
    review_first_gap(m);
    if (vertical || (!m->has_vertical && blanking_is_vertical(m, gap)))
        end_picture(m, &m->now, true);
    m->has_vertical |= vertical;
    add_line(m);
    m->runs++;
    m->line_pulse = m->pulse;
    m->pulses = 0;
    m->longest_pulse = 0;
    m->vsync_passed = false;
}

static void follow_sync(monitor *m, const dck_dot *dot) {
    if (dot->hsync && !m->hsync) {
        m->synced = true;
        m->sync_at = m->now.dot;
        m->pulses += m->pulses < UINT32_MAX;
    } else if (!dot->hsync && m->hsync && m->synced) {
        m->pulse = m->now.dot - m->sync_at;
        if (m->pulse > m->longest_pulse)
            m->longest_pulse = m->pulse;
    }
    m->vsync_passed |= dot->vsync != m->vsync;
}

void dck_monitor_dot(monitor *m, dck_time time, const dck_dot *dot, uint32_t xrgb) {
    m->now = (moment){m->now.dot + 1, time};
    if (m->now.dot == 1) {
        m->first = m->now;
        m->dark_since = 1;
    } else if (dot->hsync != m->hsync || dot->vsync != m->vsync) {
        follow_sync(m, dot);
    }
    m->hsync = dot->hsync;
    m->vsync = dot->vsync;

    if (!dot->blank) {
        if (!m->lit)
            start_run(m);
        put(m, xrgb);
        m->unknown += dot->unknown;
    } else if (m->lit) {
        uint64_t run = m->now.dot - m->lines[m->line_count - 1].start.dot;
        m->longest_run = run > m->longest_run ? run : m->longest_run;
        m->dark_since = m->now.dot;
    }
    m->lit = !dot->blank;
}

void dck_monitor_finish(monitor *m) {
    if (!m->line_count)
        return;
    const line *last = &m->lines[m->line_count - 1];
    uint64_t gap = m->lit ? 0 : m->now.dot + 1 - m->dark_since;
    /* A picture that is as large as the one before it needs no retrace to prove its end. */
    bool full = m->picture.whole && last->y + 1 == m->picture.frame.height &&
                (!m->lit || last->length == m->picture.frame.width);
    end_picture(m, NULL, full || vertical_sync_passed(m) || blanking_is_vertical(m, gap));
}
