/* NE5150/5151/5152: the AC characteristics. Their rows have symbols, and no numbers. */
#include "state.h"

#define WRITES "write_r_n|write_g_n|write_b_n"
#define COMPOSITE "white|bright|blank|sync"
#define GUNS "r_mv|g_mv|b_mv"
#define TYPICAL "assumed: a typical figure"
#define FROM_THE_END "assumed: timed by the write's end"

/* clang-format off */
#define ANALOG_ROWS \
    DCK_UNSEEN(RISE, tR, "DAC rise time", GUNS, DCK_TYP(3000), .note = TYPICAL), \
    DCK_AC_ROW(SETTLING, tS, "DAC settling time, from the strobe", GUNS, DCK_RISE("clk"), \
               DCK_TYP(10000), .note = TYPICAL), \
    DCK_UNSEEN(OTHER, COUT, "output capacitance", GUNS, .note = "10 pF"), \
    DCK_UNSEEN(OTHER, SR, "slew rate", GUNS, .note = "200 V/us"), \
    DCK_UNSEEN(GLITCH, GE, "glitch energy", GUNS, DCK_TYP(30), .note = TYPICAL), \
    DCK_UNSEEN(OTHER, PSRR, "power supply rejection", GUNS, \
               .note = "VEE: 43, 28 and 14 dB at 1 kHz, 10 and 50 MHz; VCC: 80, 50 and 36 dB")

static const dck_ac_row memory_rows[] = {
    DCK_RATE(fMAX, "strobe frequency", DCK_RISE("clk"), DCK_MAX(110000000)),
    DCK_SETUP(tWAS, "write address setup time", "a", DCK_FALL(WRITES), DCK_MIN(0), .steady = true),
    DCK_HOLD(tWAH, "write address hold time", "a", DCK_RISE(WRITES), DCK_MIN(0)),
    DCK_SETUP(tWDS, "write data setup time", "d", DCK_RISE(WRITES), DCK_MIN(4000),
              .note = FROM_THE_END),
    DCK_HOLD(tWDH, "write data hold time", "d", DCK_RISE(WRITES), DCK_MIN(2000),
             .note = FROM_THE_END),
    DCK_WIDTH(tWEW, "write pulse width", DCK_LOW(WRITES), DCK_MIN(3000)),
    DCK_SETUP(tRCS, "composite setup time", COMPOSITE, DCK_RISE("clk"), DCK_MIN(3000)),
    DCK_HOLD(tRCH, "composite hold time", COMPOSITE, DCK_RISE("clk"), DCK_MIN(2000)),
    DCK_SETUP(tRAS, "read address setup time", "a", DCK_RISE("clk"), DCK_MIN(3000),
              .when = NE5150_READING),
    DCK_HOLD(tRAH, "read address hold time", "a", DCK_RISE("clk"), DCK_MIN(2000),
             .when = NE5150_READING),
    DCK_WIDTH(tRSW, "strobe pulse width", DCK_HIGH("clk"), DCK_MIN(3000)),
    DCK_DELAY(tRDD, "DAC delay", GUNS, DCK_RISE("clk"), DCK_TYP(8000), .note = TYPICAL),
    ANALOG_ROWS,
    {0},
};

static const dck_ac_row direct_rows[] = {
    DCK_RATE(fMAX, "strobe frequency", DCK_RISE("clk"), DCK_MAX(150000000)),
    DCK_SETUP(tCS, "composite setup time", COMPOSITE, DCK_RISE("clk"), DCK_MIN(3000)),
    DCK_HOLD(tCH, "composite hold time", COMPOSITE, DCK_RISE("clk"), DCK_MIN(2000)),
    DCK_SETUP(tDS, "data setup time", "r|g|b", DCK_RISE("clk"), DCK_MIN(1000)),
    DCK_HOLD(tDH, "data hold time", "r|g|b", DCK_RISE("clk"), DCK_MIN(5000)),
    DCK_WIDTH(tSW, "strobe pulse width", DCK_HIGH("clk"), DCK_MIN(3000)),
    DCK_DELAY(tDD, "DAC delay", GUNS, DCK_RISE("clk"), DCK_TYP(8000), .note = TYPICAL),
    ANALOG_ROWS,
    {0},
};
/* clang-format on */

static uint32_t conditions(const dck_device *device) {
    return is_writing(&((const triple_device *)device->state)->pins) ? 0 : NE5150_READING;
}

const dck_timing dck_ne5150_timing = {
    .chip = "NE515x",
    .rows = memory_rows,
    .aliases = "strobe=clk|clock=clk|wer=write_r_n|weg=write_g_n|web=write_b_n",
    .msb_first = "a|d",
    .strobes = WRITES,
    .paced_by = "a|" COMPOSITE,
    .conditions = conditions,
    .begin = dck_ne5150_bench_begin,
    .clock = dck_ne5150_bench_clock,
    .sense = dck_ne5150_bench_sense,
    .trace_dot = dck_ne5150_trace_dot,
    .trace_cycle = dck_ne5150_trace_cycle,
};

const dck_timing dck_ne5151_timing = {
    .chip = "NE515x",
    .rows = direct_rows,
    .aliases = "strobe=clk|clock=clk",
    .msb_first = "r|g|b",
    .paced_by = "r|g|b|" COMPOSITE,
};
