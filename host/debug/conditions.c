/* The conditions of breakpoints. */
#include "parts.h"

#include "board/access.h"
#include "formats/text.h"

#include <string.h>

#define RELATIONS "==|!=|<|>|<=|>="
#define SIGNS "=!<>"

enum { EQUAL, UNEQUAL, LESS, GREATER, AT_MOST, AT_LEAST };
enum { WIDEST_VALUE = 4 };

static bool read_memory(const condition *c, uint64_t *value, dck_error *error) {
    uint8_t bytes[WIDEST_VALUE] = {0};
    dck_payload read = {DCK_READ, 0, bytes, c->size, .access = DCK_ACCESS_DEBUG};
    bool ok = place_send(&c->where, &read, error);
    *value = dck_unpack(bytes, c->size, ((const dck_bus *)c->where.bus.user)->big_endian);
    return ok;
}

static bool parse_memory(const debugger *d, const char *left, const char *right, condition *c,
                         dck_error *error) {
    uint64_t present;
    if (!debugger_parse_place(d, left, &c->where, &c->size, error))
        return false;
    if (c->size > WIDEST_VALUE)
        return dck_fail(error, "%s has %u bytes, too many to compare: %s+0 is its first", left,
                        c->size, left);
    c->size += !c->size;
    return read_memory(c, &present, error) &&
           parse_value(right, UINT32_MAX >> (32 - 8 * c->size), left, &c->value, error);
}

bool condition_parse(const debugger *d, const char *text, condition *parsed, dck_error *error) {
    char copy[LABEL_SIZE], sign[4];
    *parsed = (condition){0};
    if (strlen(text) >= LABEL_SIZE)
        return dck_fail(error, "a condition has at most %d characters", LABEL_SIZE - 1);
    snprintf(parsed->text, sizeof parsed->text, "%s", text);
    if (!*text)
        return true;
    memcpy(copy, parsed->text, sizeof copy);
    char *right = copy + strcspn(copy, SIGNS);
    size_t signs = strspn(right, SIGNS);
    snprintf(sign, sizeof sign, "%.*s", (int)signs, right);
    int32_t relation = dck_list_find(RELATIONS, sign);
    *right = '\0';
    if (relation < 0 || right == copy)
        return dck_fail(
            error,
            "a condition is TAG.FIELD or a variable, then ==, !=, <, >, <= or >=, then a value");
    parsed->relation = (uint32_t)relation;
    const char *left = text_trim(copy);
    right = text_trim(right + signs);
    if (*right == '-' || (relation == LESS && strcmp(right, "0") == 0))
        return dck_fail(error, "values have no sign: a negative byte is >= 0x80, and -1 is 0xff");
    if (!names_a_field(left))
        return parse_memory(d, left, right, parsed, error);
    if (!parse_tagged_field(d->board->machine, left, &parsed->field, error))
        return false;
    stretch named = {0};
    if (parse_field_reading(&parsed->field, right, &parsed->value, error))
        return true;
    bool is_symbol =
        debugger_is_symbolic(d, right) && debugger_parse_address(d, right, &named, NULL);
    parsed->value = is_symbol ? named.address : 0;
    return is_symbol;
}

bool condition_holds(const condition *c) {
    uint64_t value;
    if (!*c->text)
        return true;
    if (c->field.device)
        value = field_read(&c->field);
    else if (!read_memory(c, &value, NULL))
        return false;
    switch (c->relation) {
    case EQUAL: return value == c->value;
    case UNEQUAL: return value != c->value;
    case LESS: return value < c->value;
    case GREATER: return value > c->value;
    case AT_MOST: return value <= c->value;
    default: return value >= c->value;
    }
}
