/* States written here byte by byte, as docs/state-files.md gives version 1. */
#include "suites.h"

#include <dotclock/state.h>

#include <stdio.h>
#include <string.h>

/* Lengths and small counts are octal escapes, which end by themselves. */
#define HEADER(sections) "DCKSTATE\1\0\0\0\3rig" sections "\0\0\0\10@machine\7machine\0"
#define RAM(count) "\3ram\3ram\4data\1" count "\0\0\0" count "\0\0\200z\0"
#define KEYS(items) "\4keys\10keyboard" items "\0"
#define WAITING(value) "\7waiting\2\1\0\0\0\1\0\0\0" value
#define STATE(bytes, refusal)                                                                      \
    { bytes, sizeof(bytes) - 1, refusal }

static const struct {
    const char *bytes;
    size_t size;
    const char *refusal;
} states[] = {
    STATE(HEADER("\3") RAM("\20") KEYS(""), NULL),
    STATE(HEADER("\3") KEYS(WAITING("\0\0")) RAM("\20"), NULL),
    STATE(HEADER("\3") RAM("\20") KEYS(WAITING("\1\40")), "impossible value"), /* 8193 keys */
    STATE(HEADER("\3") RAM("\17") KEYS(""), "size of 15"),
    STATE(HEADER("\3") RAM("\21") KEYS(""), "size of 17"),
    STATE(HEADER("\2") RAM("\20"), "lacks this board's keys"),
    STATE(HEADER("\3") RAM("\20") KEYS("") "x", "damaged"),
};

/* A field that the state lacks has its value from reset, whatever it was before. */
START_TEST(a_state_is_taken_whole_or_not_at_all) {
    dck_machine *machine = dck_machine_new("rig");
    rig_add(machine, "ram", "ram", "size=16");
    dck_device *keys = rig_add(machine, "keyboard", "keys", "");
    rig_start(machine);
    keys->cls->keys(keys, (const uint8_t *)"k", 1);

    uint8_t state[256];
    size_t size = states[_i].size;
    const char *refusal = states[_i].refusal;
    dck_error error = {""};
    memcpy(state, states[_i].bytes, size);
    dck_pack(state + size, 4, false, dck_crc32(state, size));
    ck_assert_msg(dck_state_restore(machine, state, size + 4, &error) == !refusal, "%s",
                  error.text);
    ck_assert_msg(!refusal || strstr(error.text, refusal), "%s", error.text);
    ck_assert_uint_eq(rig_read(machine, "ram", 15), refusal ? 0 : 'z');
    ck_assert_uint_eq(rig_get(machine, "keys", "waiting"), refusal ? 1 : 0);
    dck_machine_free(machine);
}
END_TEST

START_TEST(a_board_full_of_devices_has_a_section_for_each) {
    static uint8_t state[65536];
    dck_machine *machine = dck_machine_new("rig");
    char tag[DCK_MAX_NAME];
    for (int i = 0; i < DCK_MAX_DEVICES; i++) {
        snprintf(tag, sizeof tag, "ram%d", i);
        rig_add(machine, "ram", tag, "size=1");
    }
    rig_start(machine);
    rig_write(machine, tag, 0, 'z');
    size_t size = dck_state_save(machine, state, sizeof state);
    dck_machine_reset(machine);
    ck_assert(size <= sizeof state && dck_state_restore(machine, state, size, NULL));
    ck_assert_uint_eq(rig_read(machine, tag, 0), 'z');
    dck_machine_free(machine);
}
END_TEST

void state_format_tests(TCase *tests) {
    ADD_TABLE(tests, a_state_is_taken_whole_or_not_at_all, states);
    tcase_add_test(tests, a_board_full_of_devices_has_a_section_for_each);
}
