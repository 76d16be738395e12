/* Both conversions work a factor of a million at a time, so that 64 bits never overflow. */
#include <dotclock/clock.h>

#define MILLION UINT64_C(1000000)

dck_time dck_clock_time(const dck_clock *clock, uint64_t tick) {
    uint64_t periods = tick * clock->divisor;
    uint64_t micro = periods % clock->hz * MILLION;
    uint64_t pico = micro % clock->hz * MILLION;
    return clock->epoch + periods / clock->hz * DCK_SECOND + micro / clock->hz * MILLION +
           (pico + clock->hz - 1) / clock->hz;
}

uint64_t dck_clock_tick(const dck_clock *clock, dck_time time) {
    if (time <= clock->epoch)
        return 0;
    uint64_t elapsed = time - clock->epoch;
    uint64_t micro = elapsed % DCK_SECOND / MILLION, pico = elapsed % MILLION;
    uint64_t periods = elapsed / DCK_SECOND * clock->hz +
                       (micro * clock->hz + pico * clock->hz / MILLION) / MILLION;
    return clock->divisor == 1 ? periods : periods / clock->divisor;
}
