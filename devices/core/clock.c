/* Conversions between ticks and time, exact and without a division in the usual case. */
#include <dotclock/clock.h>

/* floor(a * b / c), for results below 2^63 and c below 2^41. Floating point only makes a guess: the
 * guess is close, so the remainder is small, and wrapping 64-bit arithmetic finds it exactly. */
static inline uint64_t scale(uint64_t a, uint64_t b, uint64_t c, bool round_up) {
    double guess = (double)(int64_t)a * (double)(int64_t)b * (1 / (double)(int64_t)c);
    if (!(guess >= 0 && guess < 0x1p63))
        return INT64_MAX;
    uint64_t quotient = (uint64_t)(int64_t)guess;
    int64_t remainder = (int64_t)(a * b - quotient * c), divisor = (int64_t)c;
    if (remainder < 0 || remainder >= divisor) {
        int64_t error = remainder / divisor - (remainder % divisor < 0);
        quotient += (uint64_t)error;
        remainder -= error * divisor;
    }
    return quotient + (round_up && remainder);
}

dck_time dck_clock_time(const dck_clock *clock, uint64_t tick) {
    return clock->epoch + scale(tick * clock->divisor, DCK_SECOND, clock->hz, true);
}

uint64_t dck_clock_tick(const dck_clock *clock, dck_time time) {
    if (time <= clock->epoch)
        return 0;
    uint64_t periods = scale(time - clock->epoch, clock->hz, DCK_SECOND, false);
    return clock->divisor > 1 ? periods / clock->divisor : periods;
}
