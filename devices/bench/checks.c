/* Counting the bench's findings, and putting them into words. */
#include "parts.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { FIGURE_SIZE = 40 };

void dck_check_count(dck_bench *b, dck_check *check, dck_time time) {
    if (time < b->config.check_from)
        return;
    if (!check->count++ || time < check->first)
        check->first = time;
    check->latest = time;
    if (b->config.hooks.finding)
        b->config.hooks.finding(b->config.hooks.user, b->now, (uint32_t)(check - b->checks));
}

static double excess(double figure, double limit) {
    return figure > limit ? figure - limit : limit - figure;
}

void dck_check_break(dck_bench *b, row_state *r, double figure, double limit) {
    dck_check *check = r->check;
    if (!check->count || excess(figure, limit) > excess(check->figure, check->limit)) {
        check->figure = figure;
        check->limit = limit;
    }
    check->latest_figure = figure;
    check->latest_limit = limit;
    dck_check_count(b, check, b->now);
}

/* `margin` is negative if the figure is on the wrong side of the limit. */
static bool judge(dck_bench *b, row_state *r, int64_t margin, int64_t figure, int64_t limit) {
    int64_t resolution = (int64_t)b->config.resolution;
    r->check->measured++;
    if (margin >= -resolution) {
        r->check->doubtful += margin < resolution;
        return false;
    }
    dck_check_break(b, r, (double)figure, (double)limit);
    return true;
}

bool dck_check_least(dck_bench *b, row_state *r, int64_t figure, int64_t limit) {
    return judge(b, r, figure - limit, figure, limit);
}

void dck_check_most(dck_bench *b, row_state *r, int64_t figure, int64_t limit) {
    judge(b, r, limit - figure, figure, limit);
}

void dck_check_differ(dck_bench *b, signal_state *s, dck_time time, const dck_level *captured,
                      const dck_level *model) {
    bool analog = s->pin->kind == DCK_PIN_ANALOG;
    if (b->counts.unclear_at_strobes ||
        (b->counts.unclear_at_clocks && s->pin->kind != DCK_PIN_THREE_STATE)) {
        s->check->doubtful++;
        return;
    }
    s->check->latest_figure = analog ? captured->analog : captured->bits;
    s->check->latest_limit = analog ? model->analog : model->bits;
    if (!s->check->count || time < s->check->first) {
        s->check->figure = s->check->latest_figure;
        s->check->limit = s->check->latest_limit;
    }
    dck_check_count(b, s->check, time);
}

/* A chip reports its rules to its device, as it does on a board. */
void dck_check_rules(dck_bench *b) {
    for (uint32_t n = 0; n < b->rule_count; n++) {
        uint64_t count = b->device->findings[n].count;
        dck_check *check = &b->checks[b->row_count + n];
        for (; b->rules_seen[n] < count; b->rules_seen[n]++) {
            if (b->counts.unclear_at_strobes)
                check->doubtful++;
            else
                dck_check_count(b, check, b->now);
        }
    }
}

const dck_check *dck_bench_check(const dck_bench *b, uint32_t n) {
    return n < b->row_count + b->rule_count + b->pin_count ? &b->checks[n] : NULL;
}

bool dck_bench_is_breach(const dck_bench *b, const dck_check *check) {
    const dck_class *cls = b->device->cls;
    return !check->rule || !dck_class_only_advises(cls, (size_t)(check->rule - cls->rules));
}

/* ---- Words ---- */

void dck_format_time(int64_t time, char *text, size_t size) {
    static const char *const units[] = {"ns", "us", "ms", "s"};
    uint64_t magnitude = time < 0 ? 0 - (uint64_t)time : (uint64_t)time, scale = DCK_NANOSECOND;
    size_t unit = 0;
    for (; unit + 1 < DCK_COUNT(units) && magnitude >= 1000 * scale; unit++)
        scale *= 1000;
    uint64_t fraction = magnitude % scale;
    int places = 3 * (int)(unit + 1);
    for (; places && fraction % 10 == 0; places--)
        fraction /= 10;
    snprintf(text, size, "%s%" PRIu64 "%s%.*" PRIu64 " %s", time < 0 ? "-" : "", magnitude / scale,
             places ? "." : "", places, fraction, units[unit]);
}

static void format_figure(const dck_check *check, double value, char text[FIGURE_SIZE]) {
    if (check->row && check->row->kind == DCK_AC_FREQUENCY)
        snprintf(text, FIGURE_SIZE, "%.7g MHz", value / 1e6);
    else if (check->row)
        dck_format_time((int64_t)value, text, FIGURE_SIZE);
    else if (check->pin->kind == DCK_PIN_ANALOG)
        snprintf(text, FIGURE_SIZE, "%.5g", value + 0.0);
    else
        snprintf(text, FIGURE_SIZE, check->pin->bits > 4 ? "0x%02" PRIx32 : "%" PRIu32,
                 (uint32_t)value);
}

static const char *undefined_as(const dck_bench *b, const dck_check *check) {
    uint64_t pin = SIGNAL((uint32_t)(check - b->checks) - b->row_count - b->rule_count);
    return pin & b->strobes  ? "went to x or z, which starts no cycle"
           : pin & b->clocks ? "went to x or z, and counted as 0"
                             : "was x or z when the chip sampled it, and counted as 0";
}

static void describe(const dck_bench *b, const dck_check *check, bool latest, const char *when,
                     char *text, size_t size) {
    double value = latest ? check->latest_figure : check->figure;
    double bound = latest ? check->latest_limit : check->limit;
    const char *chip = b->timing->chip ? b->timing->chip : b->device->cls->name;
    char what[256], source[128], figure[FIGURE_SIZE], limit[FIGURE_SIZE];
    if (check->kind != DCK_CHECK_RULE) {
        format_figure(check, value, figure);
        format_figure(check, bound, limit);
    }
    snprintf(source, sizeof source, "%s model", chip);
    if (check->kind == DCK_CHECK_ROW) {
        const char *number = check->row->number;
        snprintf(what, sizeof what, "%s is %s%s, and must be at %s %s", check->row->text, figure,
                 latest ? "" : " at worst", value < bound ? "least" : "most", limit);
        snprintf(source, sizeof source, "%s switching characteristics, %s%s", chip,
                 *number <= '9' ? "no. " : "", number);
    } else if (check->kind == DCK_CHECK_RULE) {
        snprintf(what, sizeof what, "%s", check->rule->text);
        snprintf(source, sizeof source, "%s", check->rule->source);
    } else if (check->kind == DCK_CHECK_DIFFERENCE) {
        snprintf(what, sizeof what, "%s differs: the capture has %s where the model has %s",
                 check->pin->kind == DCK_PIN_THREE_STATE ? "the data read" : check->pin->name,
                 figure, limit);
    } else {
        snprintf(what, sizeof what, "%s %s", check->pin->name, undefined_as(b, check));
    }
    snprintf(text, size, "%s: %s; %s (%s)", b->device->tag, what, when, source);
}

void dck_bench_describe(const dck_bench *b, const dck_check *check, int64_t origin, char *text,
                        size_t size) {
    char first[FIGURE_SIZE], when[2 * FIGURE_SIZE];
    dck_format_time((int64_t)check->first + origin, first, sizeof first);
    snprintf(when, sizeof when, "%" PRIu64 " time%s, first at %s", check->count,
             check->count == 1 ? "" : "s", first);
    describe(b, check, false, when, text, size);
}

void dck_bench_describe_latest(const dck_bench *b, const dck_check *check, char *text,
                               size_t size) {
    char when[FIGURE_SIZE] = "at ";
    dck_format_time((int64_t)check->latest, when + strlen(when), sizeof when - strlen(when));
    describe(b, check, true, when, text, size);
}
