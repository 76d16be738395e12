/* Reads the comments, labels and messages that sigrok-cli adds to its CSV. */
#include "sigrok.h"

#include "decimal.h"
#include "text.h"

#include <dotclock/base.h>

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SEPARATORS ",;|\t"

/* An analog channel is also printed as it arrives, as in "A0: -10.0000 V DC". */
static bool is_reading(const char *line) {
    const char *colon = line + strcspn(line, ":" SEPARATORS);
    char *unit;
    if (colon == line || !text_starts_with(colon, ": "))
        return false;
    (void)strtod(colon + 1, &unit);
    return unit > colon + 1 && *unit == ' ' && !strpbrk(unit, SEPARATORS);
}

bool sigrok_is_chatter(const sigrok *s, const char *line) {
    return (text_starts_with(line, "META ") && !strpbrk(line, SEPARATORS)) ||
           strcmp(line, "FRAME-BEGIN") == 0 || strcmp(line, "FRAME-END") == 0 ||
           (s->has_readings && is_reading(line));
}

/* A spreadsheet that saves the file again quotes parts of the list, or changes its commas. */
static void read_channels(sigrok *s, const char *list) {
    size_t length = 0;
    for (; *list && length < sizeof s->channel_text - 1; list++)
        if (*list != '"')
            s->channel_text[length++] = *list;
    s->channel_text[length] = '\0';
    if (csv_split(s->channel_text, csv_separator(s->channel_text), &s->channels))
        s->channels.filled = 0;
}

uint64_t sigrok_rate(const char *text) {
    static const char prefixes[] = "KMG";
    text += strspn(text, " ");
    size_t length = strspn(text, "0123456789.eE+");
    const char *unit = text + length + strspn(text + length, " ");
    const char *prefix = *unit ? strchr(prefixes, toupper((unsigned char)*unit)) : NULL;
    int32_t power = prefix ? 3 * (int32_t)(prefix - prefixes + 1) : 0;
    int64_t rate;
    if ((*unit == ',' && isdigit((unsigned char)unit[1])) || /* a decimal comma, or thousands? */
        decimal_scaled(text, length, power, &rate) != DECIMAL_OK)
        return 0;
    return rate > 0 && (uint64_t)rate <= DCK_SECOND ? (uint64_t)rate : 0;
}

bool sigrok_read_preamble(sigrok *s, const char *line) {
    const char *words = line; /* the comment's mark is the user's choice */
    while (*words && !isalnum((unsigned char)*words))
        words++;
    const char *colon = strchr(words, ':');
    if (colon && (text_starts_with(words, "Channels (") || text_starts_with(line, "; Channels"))) {
        read_channels(s, colon + 1);
        s->labels_off = s->channels.filled > 0;
    } else if (colon && text_starts_with(words, "Samplerate: ")) {
        s->has_rate = true;
        s->rate = sigrok_rate(colon + 1);
    } else {
        if (colon && text_starts_with(words, "META samplerate: "))
            s->rate = sigrok_rate(colon + 1);
        s->has_readings |= is_reading(line);
        return sigrok_is_chatter(s, line);
    }
    return true;
}

void sigrok_name_columns(const sigrok *s, csv_row *header) {
    size_t channels = s->channels.filled, end = header->filled, next = 0;
    if (end && strcmp(header->cells[end - 1], "Trigger") == 0)
        end--;
    /* By place where the count agrees, since analog channels may come between the others. */
    bool by_place = end == channels || end == channels + 1, labelled = false;
    size_t first = by_place ? end - channels : 0;
    for (size_t i = 0; i < end; i++)
        labelled |= dck_same_name(header->cells[i], "logic");
    by_place = by_place && labelled && !(first && dck_same_name(header->cells[0], "logic"));
    for (size_t i = by_place ? first : 0; i < end && next < channels; i++)
        if (by_place || dck_same_name(header->cells[i], "logic"))
            header->cells[i] = s->channels.cells[next++];
}

void sigrok_weigh_row(const sigrok *s, const csv_row *row, sigrok_extra *extra) {
    double first = strtod(row->cells[0], NULL), last = strtod(row->cells[row->filled - 1], NULL);
    bool rises = !extra->rows++ || first > extra->time;
    extra->time = first;
    extra->triggers += last != 0;
    extra->not_time |= s->has_rate ? !rises : first != 0;
    extra->not_trigger |=
        (first != 0 && first != 1) || (last != 0 && last != 1) || extra->triggers > 1;
}
