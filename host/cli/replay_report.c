/* What `dotclock replay` prints at its end: findings as results, and all else as notes. */
#include "replay.h"

#include <inttypes.h>
#include <string.h>

enum { LINE_SIZE = 1024, TIME_SIZE = 40 };

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static void note_picture(const dck_picture *p, uint64_t pictures) {
    fprintf(stderr, "picture: %ux%u", p->frame.width, p->frame.height);
    if (p->v_total)
        fprintf(stderr, " of %ux%u", p->h_total, p->v_total);
    else if (p->h_total)
        fprintf(stderr, " in lines of %u dots", p->h_total);
    fprintf(stderr, ", %.6g MHz", p->dot_hz / 1e6);
    if (p->line_hz > 0)
        fprintf(stderr, ", %.5g kHz", p->line_hz / 1e3);
    if (p->frame_hz > 0)
        fprintf(stderr, ", %.2f Hz", p->frame_hz);
    fprintf(stderr, ", found by %s; ", p->synced ? "sync" : "blanking");
    if (p->whole)
        fprintf(stderr, "%" PRIu64 " complete\n", pictures);
    else
        fputs("it may be only a part, since no picture has a retrace before and after it\n",
              stderr);
    if (p->cropped)
        fputs("picture: it is larger than the monitor can hold, and was cropped\n", stderr);
    if (p->unknown)
        fprintf(stderr,
                "picture: %" PRIu64 " dot%s used registers or colours that the capture has not "
                "written, which were taken as 0; -e 'set TAG.FIELD VALUE' gives them\n",
                p->unknown, plural(p->unknown));
}

static void note_no_picture(dck_bench_counts counts, const dck_bench_config *config) {
    if (counts.dots)
        fprintf(
            stderr,
            "picture: none, since every dot is blanked; if BLANK or a sync has the other polarity, "
            "give --map 'PIN=!SIGNAL'%s\n",
            config->clock_hz ? ", and see that --clock is the dot clock" : "");
    else if (config->clock_hz)
        fprintf(stderr, "picture: none, in %" PRIu64 " clock%s of %u Hz\n", counts.clocks,
                plural(counts.clocks), config->clock_hz);
}

/* What the resolution leaves open, beside the rows. */
static void note_doubts(const dck_bench *bench) {
    dck_bench_counts counts = dck_bench_count(bench);
    const dck_check *check;
    if (counts.unclear_at_strobes)
        fputs("the capture is too coarse to order some changes and their strobe, so the accesses "
              "may be wrong\n",
              stderr);
    if (counts.unclear_at_clocks)
        fputs("the capture is too coarse to order some changes and their clock, so the picture may "
              "be wrong; sample faster, or try --clock HZ\n",
              stderr);
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)); n++)
        if (!check->row && check->doubtful && !check->count)
            fprintf(stderr, "the capture is too coarse to be sure that %s%s\n",
                    check->rule ? check->rule->text : check->pin->name,
                    check->rule ? "" : " differs from the model");
    if (dck_bench_caution(bench))
        fprintf(stderr, "%s\n", dck_bench_caution(bench));
}

/* Rows that share a number are named once. */
static void list_row(char list[LINE_SIZE], const char **last, const dck_ac_row *row) {
    size_t used = strlen(list);
    if (!*last || strcmp(*last, row->number) != 0)
        snprintf(list + used, LINE_SIZE - used, "%s%s", used ? ", " : "", row->number);
    *last = row->number;
}

static void note_rows(const dck_bench *bench, const dck_bench_config *config) {
    char measured[LINE_SIZE] = "", resolution[TIME_SIZE];
    const char *last = NULL;
    const dck_check *check;
    dck_format_time((int64_t)config->resolution, resolution, sizeof resolution);
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)) && check->row; n++)
        if (check->measured)
            list_row(measured, &last, check->row);
    if (*measured)
        fprintf(stderr, "rows of the AC table that were measured: %s\n", measured);
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)) && check->row; n++)
        if (check->doubtful && !check->count)
            fprintf(stderr,
                    "a resolution of %s is too coarse to judge row %s, %s: %" PRIu64 " of %" PRIu64
                    " measurements may be on either side of the limit\n",
                    resolution, check->row->number, check->row->text, check->doubtful,
                    check->measured);
    if (config->clock_hz)
        fputs("the clock is supplied, so no setup, hold or delay is measured against it\n", stderr);
}

/* Simulations start with x everywhere, so a sampled x is no finding here. */
static uint32_t print_checks(const dck_bench *bench, int64_t origin) {
    uint32_t findings = 0;
    const dck_check *check;
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)); n++) {
        char line[LINE_SIZE];
        if (!check->count)
            continue;
        dck_bench_describe(bench, check, origin, line, sizeof line);
        if (check->kind == DCK_CHECK_UNDEFINED) {
            *strrchr(line, '(') = '\0';
            fprintf(stderr, "%s\n", text_trim(line));
            continue;
        }
        puts(line);
        findings += dck_bench_is_breach(bench, check);
    }
    fflush(stdout);
    return findings;
}

uint32_t replay_report(const dck_bench *bench, const dck_bench_config *config, int64_t origin) {
    dck_bench_counts counts = dck_bench_count(bench);
    const dck_picture *picture = dck_bench_picture(bench);
    fprintf(stderr, "decoded %" PRIu64 " write%s, %" PRIu64 " read%s and %" PRIu64 " dot%s\n",
            counts.writes, plural(counts.writes), counts.reads, plural(counts.reads), counts.dots,
            plural(counts.dots));
    if (picture)
        note_picture(picture, counts.pictures);
    else
        note_no_picture(counts, config);
    note_rows(bench, config);
    note_doubts(bench);
    uint32_t findings = print_checks(bench, origin);
    if (!findings)
        fputs("no findings\n", stderr);
    return findings;
}
