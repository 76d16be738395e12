/* Keeps the current scope's path, and no more of the others than messages need. */
#include "scopes.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

void name_list_add(name_list *list, const char *name) {
    size_t used = list->left_out ? LISTED_SIZE : strlen(list->text);
    if (used + strlen(name) + sizeof ", " > LISTED_SIZE && list->count)
        list->left_out++;
    else
        snprintf(list->text + used, LISTED_SIZE - used, "%s%s", used ? ", " : "", name);
    list->count++;
}

const char *name_list_text(const name_list *list, dck_error *text) {
    if (!list->left_out)
        return list->text;
    dck_fail(text, "%s and %" PRIu64 " more", list->text, list->left_out);
    return text->text;
}

bool path_ends_with(const char *path, size_t length, const char *parts) {
    size_t tail = strlen(parts);
    return tail <= length && (tail == length || path[length - tail - 1] == '.') &&
           dck_same_name(path + length - tail, parts);
}

/* FNV-1a. */
uint64_t name_hash(const char *text, size_t length) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001b3);
    return hash;
}

static size_t slot_of(const char *name) {
    uint32_t hash = 0;
    for (; *name; name++)
        hash = hash * 31 + (uint32_t)tolower((unsigned char)*name);
    return hash % NAME_SLOTS;
}

void scopes_init(scopes *s, const char *wanted) {
    s->wanted = wanted;
    s->close = suggest_for(wanted ? wanted : "");
}

static void consider(scopes *s) {
    bool whole_path = s->length == strlen(s->wanted);
    uint64_t hash = name_hash(s->path, s->length);
    if (s->whole_path && !whole_path)
        return;
    if (whole_path && !s->whole_path)
        s->matches = (name_list){0};
    s->whole_path = whole_path;
    if (!s->matches.count || hash != s->chosen) /* a scope may be opened again */
        name_list_add(&s->matches, s->path);
    s->chosen = hash;
    s->chosen_depth = s->depth;
}

bool scopes_enter(scopes *s, const char *name) {
    if (s->length + strlen(name) + sizeof "." > sizeof s->path)
        return false;
    s->parents[s->depth] = (uint16_t)s->length;
    s->length += (size_t)snprintf(s->path + s->length, sizeof s->path - s->length, "%s%s",
                                  s->depth ? "." : "", name);
    s->depth++;
    uint8_t *uses = &s->uses[slot_of(name)];
    *uses = *uses ? 2 : 1;
    name_list_add(&s->all, s->path);
    if (s->wanted && path_ends_with(s->path, s->length, s->wanted))
        consider(s);
    else if (s->wanted && !s->matches.count)
        suggest_offer(&s->close, strchr(s->wanted, '.') ? s->path : name);
    return true;
}

bool scopes_leave(scopes *s) {
    if (!s->depth)
        return false;
    if (s->depth-- == s->chosen_depth)
        s->chosen_depth = 0;
    s->length = s->parents[s->depth];
    s->path[s->length] = '\0';
    return true;
}

nearness scopes_nearness(const scopes *s) {
    if (!s->wanted)
        return DIRECT;
    return !s->chosen_depth ? OUTSIDE : s->depth == s->chosen_depth ? DIRECT : NESTED;
}

bool scopes_check(const scopes *s, capture_input *in) {
    dck_error list;
    if (!s->wanted || s->matches.count == 1)
        return true;
    if (s->matches.count)
        return input_fail(in, "--scope %.80s is ambiguous; give one of %s", s->wanted,
                          name_list_text(&s->matches, &list));
    if (!s->all.count)
        return input_fail(in, "--scope %.80s: the capture has no scopes", s->wanted);
    return input_fail(in, "there is no scope '%.80s'; the scopes are %s%s", s->wanted,
                      name_list_text(&s->all, &list), s->close.text);
}

const char *scopes_short_name(const scopes *s, const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && s->uses[slot_of(dot + 1)] == 1 ? dot + 1 : path;
}
