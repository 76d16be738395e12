/* Writes a module's pictures to files. */
#include "instance.h"

#include "formats/picture.h"

/* So that a bad name ends the simulation at its start, and not after its first frame. */
bool frames_check(const instance *chip, dck_error *error) {
    char path[MAX_PATH];
    output trial;
    if (!path_numbered(path, chip->frames, 0, error) || !picture_name_is_valid(path, error) ||
        !output_open(&trial, path, error))
        return dck_fail(error, "frames: %s", error->text);
    output_abandon(&trial);
    return true;
}

void frames_write(void *user, const dck_picture *shown) {
    instance *chip = user;
    char path[MAX_PATH];
    dck_error error;
    if (!path_numbered(path, chip->frames, chip->pictures++, &error) ||
        !picture_write(path, &shown->frame, &error))
        instance_fail(chip, &error);
}

void frames_finish(instance *chip, bool explain) {
    const dck_picture *part = dck_bench_picture(chip->bench);
    dck_bench_counts counts = dck_bench_count(chip->bench);
    if (chip->pictures)
        return;
    if (part) {
        instance_say(chip, "no picture had a retrace before and after it, so %s may be only a part",
                     chip->frames);
        frames_write(chip, part);
    } else if (explain) {
        instance_say(chip, "there is no picture for %s: %s", chip->frames,
                     chip->changed == DCK_NEVER ? "time never advanced"
                     : !counts.clocks           ? "clk never rose"
                     : !counts.dots             ? "no pixel was loaded"
                                                : "every dot was blanked");
    }
}
