/* Puts an Am81C458 on the bench, and writes its address register twice. The second cycle is too
 * short.
 *
 *     cc bench.c $(pkg-config --cflags --libs dotclock) -o bench */
#include <dotclock/am81c458.h>
#include <dotclock/bench.h>

#include <stdio.h>

static void set(dck_bench *bench, dck_time ns, const char *pin, uint32_t level) {
    uint32_t number = (uint32_t)dck_timed_pin_number(&dck_am81c458_class, pin);
    dck_bench_set(bench, ns * DCK_NANOSECOND, number, dck_level_of(level));
}

static void on_access(void *user, const dck_bus_cycle *cycle) {
    (void)user;
    printf("wrote 0x%02x to %u\n", (unsigned)cycle->data, (unsigned)cycle->offset);
}

int main(void) {
    dck_error error = {"out of memory"};
    dck_machine *machine = dck_machine_new("bench");
    dck_device *dac = machine ? dck_machine_add(machine, &dck_am81c458_class, "dac", &error) : NULL;
    dck_bench *bench = NULL;
    if (dac && dck_device_configure(dac, "grade", "110", &error) &&
        !dck_machine_start(machine, &error))
        bench = dck_bench_new(dac, &(dck_bench_config){.hooks.access = on_access}, &error);
    if (!bench) {
        fprintf(stderr, "%s\n", error.text);
        dck_machine_free(machine);
        return 1;
    }

    set(bench, 0, "ce_n", 1);
    for (uint32_t n = 1; n <= 2; n++) {
        dck_time start = 200 * (dck_time)n;
        set(bench, start, "d", 0x10 * n);
        set(bench, start, "ce_n", 0);
        set(bench, start + (n == 1 ? 85 : 60), "ce_n", 1);
    }
    dck_bench_finish(bench, 600 * DCK_NANOSECOND);

    const dck_check *check;
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)); n++) {
        if (check->count) {
            dck_bench_describe(bench, check, 0, error.text, sizeof error.text);
            puts(error.text);
        }
    }
    dck_bench_free(bench);
    dck_machine_free(machine);
    return 0;
}
