/* Drives a fuzz target without libFuzzer: each file as it is, then so many seeded mutations of it.
 * usage: DOTCLOCK_FUZZ=TARGET dotclock-mutate ROUNDS FILE... */
#include "../library/random.h"
#include "targets.h"

#include "formats/file.h"

#include <stdlib.h>
#include <string.h>

static size_t mutate(uint8_t *bytes, size_t size, rng *r) {
    static const char marks[] = "\n\r\t \"'#;:,.=[]-0123456789xf";
    for (uint32_t edits = 1 + random_below(r, 4); edits && size; edits--) {
        size_t at = random_below(r, (uint32_t)size),
               length = random_below(r, dck_min((uint32_t)(size - at), 24));
        switch (random_below(r, 5)) {
        case 0: bytes[at] = random_byte(r); break;
        case 1: bytes[at] = (uint8_t)marks[random_below(r, sizeof marks - 1)]; break;
        case 2:
            memmove(bytes + at, bytes + random_below(r, (uint32_t)(size - length)), length);
            break;
        case 3: random_fill(r, bytes + at, length); break;
        default: memmove(bytes + at, bytes + at + length, size - at - length); size -= length;
        }
    }
    return size;
}

int main(int argc, char **argv) {
    uint64_t rounds;
    if (argc < 3 || !dck_parse_number(argv[1], &rounds))
        return 2;
    LLVMFuzzerInitialize(&argc, &argv);
    for (int i = 2; i < argc; i++) {
        blob seed;
        dck_error error;
        if (!file_read(argv[i], 1 << 24, &seed, &error)) {
            fprintf(stderr, "%s\n", error.text);
            return 2;
        }
        uint8_t *input = must_alloc(seed.size, 1);
        for (uint64_t round = 0; round <= rounds; round++) {
            memcpy(input, seed.data, seed.size);
            LLVMFuzzerTestOneInput(input,
                                   round ? mutate(input, seed.size, &(rng){round}) : seed.size);
        }
        free(input);
        free(seed.data);
    }
    return 0;
}
