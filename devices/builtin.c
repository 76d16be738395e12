/* The library's device classes. A new chip adds one line here. */
#include <dotclock/am8052.h>
#include <dotclock/am8151a.h>
#include <dotclock/am8152.h>
#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/glue.h>
#include <dotclock/ne5150.h>
#include <dotclock/screen.h>

const dck_class *const dck_builtin_classes[] = {
    &dck_am8151a_class,  &dck_am8159_class,  &dck_am81c451_class,
    &dck_am81c458_class, &dck_ne5150_class,  &dck_ne5151_class,
    &dck_ne5152_class,   &dck_am8152a_class, &dck_am8152b_class,
    &dck_am8052_class,   &dck_screen_class,  &dck_framebuffer_class,
    &dck_ram_class,      &dck_rom_class,     &dck_font_class,
    &dck_bank_class,     &dck_blitter_class, &dck_keyboard_class,
    &dck_cgthree_class,  &dck_cgfour_class,  NULL, /* the end */
};
