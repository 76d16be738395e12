/* Am8151A: the switching characteristics, and the times among the DAC specifications. */
#include "state.h"

#define PIXEL "a|overlay|wb"
#define COMPOSITE "hsync|vsync|blank"
#define RISING "assumed: EN's rising edge is meant"
#define DAC "from the DAC specifications"
#define ALL(figure) figure, figure, figure, figure

/* clang-format off */
static const dck_ac_row rows[] = {
    /* The figures are for TTL and ECL, and then for the two in the military grade. */
    DCK_PERIOD(1, "clock period", DCK_RISE("clk"), DCK_MIN(12000, 5000, 12000, 6250),
               DCK_TYP(0, 4100, 0, 4100)),
    DCK_SETUP(2, "address, OVERLAY and W/B setup time", PIXEL, DCK_RISE("clk"),
              DCK_MIN(2000, 700, 2000, 1000), DCK_TYP(500, 50, 500, 50)),
    DCK_SETUP(2, "sync and BLANK setup time", COMPOSITE, DCK_RISE("clk"),
              DCK_MIN(2000, 5000, 2000, 5000), DCK_TYP(500, 1500, 500, 1500)),
    DCK_HOLD(3, "address, OVERLAY and W/B hold time", PIXEL, DCK_RISE("clk"),
             DCK_MIN(2000, 700, 2000, 1000), DCK_TYP(-500, -50, -500, -50)),
    DCK_HOLD(3, "sync and BLANK hold time", COMPOSITE, DCK_RISE("clk"),
             DCK_MIN(ALL(2000)), DCK_TYP(-500, -1500, -500, -1500)),
    DCK_DELAY(4, "delay from the clock to VIDEO", "video_mv", DCK_RISE("clk"),
              DCK_MIN(4000, 2000, 4000, 2000), DCK_TYP(0, 5300, 0, 5300),
              DCK_MAX(12000, 8000, 12000, 8000)),
    DCK_DELAY(5, "delay from the clock to data valid", "d_out", "data_register",
              DCK_MIN(ALL(5000)), DCK_TYP(ALL(13000)), DCK_MAX(ALL(30000))),
    DCK_SETUP(6, "W/R setup time", "wr", DCK_FALL("en_n"), DCK_MIN(ALL(10000)), DCK_TYP(ALL(1500)),
              .steady = true),
    DCK_HOLD(7, "W/R hold time", "wr", DCK_RISE("en_n"), DCK_MIN(ALL(10000)), DCK_TYP(ALL(1500)),
             .note = RISING),
    DCK_ENABLE(8, "delay from EN to data driven", "d_out", DCK_FALL("en_n"),
               DCK_MIN(ALL(5000)), DCK_TYP(ALL(11000)), DCK_MAX(ALL(25000))),
    DCK_DISABLE(9, "delay from EN to data floating", "d_out", DCK_RISE("en_n"),
                DCK_TYP(ALL(7000)), DCK_MAX(ALL(20000)), .note = RISING),
    DCK_SETUP(10, "time from latching the address to a write", "address_register", DCK_FALL("en_n"),
              DCK_MIN(ALL(10000)), DCK_TYP(ALL(4000)), .when = AM8151A_WRITING, .steady = true),
    DCK_SETUP(11, "write data and address setup time", "d|a", DCK_RISE("en_n"),
              DCK_MIN(ALL(12000)), DCK_TYP(ALL(1500)), .when = AM8151A_WRITING, .note = RISING),
    DCK_HOLD(12, "write data hold time", "d", DCK_RISE("en_n"),
             DCK_MIN(ALL(10000)), DCK_TYP(ALL(1500)), .when = AM8151A_WRITING, .note = RISING),
    DCK_WIDTH(13, "write pulse width", DCK_LOW("en_n"), DCK_TYP(ALL(3000)), .when = AM8151A_WRITING),

    DCK_UNSEEN(RISE, tR, "VIDEO rise time", "video_mv", DCK_TYP(ALL(1800)),
               DCK_MAX(2300, 2300, 2500, 2500), .note = DAC),
    DCK_UNSEEN(FALL, tF, "VIDEO fall time", "video_mv", DCK_TYP(ALL(1550)),
               DCK_MAX(2100, 2100, 2300, 2300), .note = DAC),
    DCK_UNSEEN(SETTLING, tS, "VIDEO settling time, to 8 bits", "video_mv", DCK_TYP(ALL(9500)),
               .note = DAC),
    DCK_UNSEEN(GLITCH, GE, "glitch energy", "video_mv", DCK_TYP(ALL(10)), .note = DAC),
    {0},
};
/* clang-format on */

static uint32_t grade(const dck_device *device) {
    const gun_device *self = device->state;
    return self->ecl + 2U * self->military;
}

static uint32_t conditions(const dck_device *device) {
    return ((const gun_device *)device->state)->pins.wr ? AM8151A_WRITING : 0;
}

static const dck_pin nodes[] = {
    DCK_OUTPUT("address_register", bench.address, 8, NULL),
    DCK_OUTPUT("data_register", chip.data[1], 8, NULL),
    {0},
};

const dck_timing dck_am8151a_timing = {
    .chip = "Am8151A",
    .rows = rows,
    .grades = "TTL|ECL|mil. TTL|mil. ECL",
    .grade = grade,
    .aliases = "clock=clk",
    .strobes = "en_n",
    .paced_by = PIXEL "|" COMPOSITE,
    .nodes = nodes,
    .conditions = conditions,
    .begin = dck_am8151a_bench_begin,
    .clock = dck_am8151a_bench_clock,
    .sense = dck_am8151a_bench_sense,
    .trace_dot = dck_am8151a_trace_dot,
    .trace_cycle = dck_am8151a_trace_cycle,
    .trace_end = dck_am8151a_trace_end,
};
