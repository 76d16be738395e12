/* A board's state as one run of bytes, and the differences between two such states. */
#ifndef HOST_IMAGE_H
#define HOST_IMAGE_H

#include <dotclock/machine.h>

/* The screen's pixels come last. They are large and change all the time, so an image takes them
 * only when it is asked to. All zero is an empty image. */
typedef struct state_image {
    uint8_t *bytes;
    size_t size, pictures_at;
} state_image;

/* The sizes of the two parts, as the machine is now. */
typedef struct image_sizes {
    size_t state, pictures;
    size_t pieces;
} image_sizes;

image_sizes image_measure(dck_machine *machine);
/* The most bytes that image_update may write for a machine of those sizes. */
size_t image_largest_difference(image_sizes sizes);

/* Makes the image the machine's. If `difference` is not NULL, it writes there what has changed, and
 * returns the length of that. `sizes.pictures` is 0 to leave the pictures as they are. */
size_t image_update(state_image *to, dck_machine *machine, image_sizes sizes, uint8_t *difference);
/* A difference leads from the older image to the newer, and equally back again. */
void image_apply(state_image *to, const uint8_t *difference, size_t length);

void image_load(const state_image *from, dck_machine *machine, bool with_pictures);
void image_copy(state_image *to, const state_image *from);

#endif
