/* Chooses a palette for a picture, and maps its dots to it. Boxes of colours are split where that
 * removes the most squared error, and then refined by k-means. Dithering is Floyd-Steinberg. */
#include "quantize.h"

#include <stdlib.h>
#include <string.h>

enum { BLUE, GREEN, RED, GUNS }; /* a gun's number is its byte in 0xRRGGBB */
enum { REFINEMENTS = 8, MAX_BINS = 1 << 16, MAX_HASH_BITS = 18 };

/* A place in a hash table of colours. */
typedef struct slot {
    uint32_t key;
    uint32_t number; /* 1 + the index that the key stands for; 0 while the place is empty */
} slot;

/* Colours that lie close together, or a cluster of such bins. */
typedef struct bin {
    double weight, sum[GUNS];
} bin;

typedef struct cluster {
    size_t first, count; /* its bins */
    double gain;         /* error that its best split would remove */
    int gun, level;      /* where that split is */
} cluster;

static int gun_of(uint32_t xrgb, int gun) {
    return (int)(xrgb >> 8 * gun & 0xff);
}

/* Of a table that so many colours half fill. Clearing a larger one would take most of the time for
 * the small pictures that a recording has in every frame. */
static uint32_t hash_bits_for(size_t colors) {
    uint32_t bits = 1;
    while (bits < MAX_HASH_BITS && (size_t)1 << bits < 2 * colors)
        bits++;
    return bits;
}

/* The nearest level that the DAC has. */
static uint32_t snap(double value, uint32_t bits) {
    uint32_t steps = (1U << bits) - 1, code = (uint32_t)(value * steps / 255 + 0.5);
    return (code * 255 + steps / 2) / steps;
}

static uint32_t snap_color(uint32_t xrgb, uint32_t bits) {
    uint32_t snapped = 0;
    for (int gun = 0; gun < GUNS; gun++)
        snapped |= snap(gun_of(xrgb, gun), bits) << 8 * gun;
    return snapped;
}

static uint32_t mean_color(const bin *b, uint32_t bits) {
    uint32_t xrgb = 0;
    for (int gun = 0; gun < GUNS; gun++)
        xrgb |= snap(b->sum[gun] / b->weight, bits) << 8 * gun;
    return xrgb;
}

static void merge(bin *into, const bin *from, double sign) {
    into->weight += sign * from->weight;
    for (int gun = 0; gun < GUNS; gun++)
        into->sum[gun] += sign * from->sum[gun];
}

/* ---- The nearest colour ---- */

typedef struct finder {
    uint32_t count;
    uint64_t *sorted;    /* colour << 16 | index, in the order of red */
    uint32_t first[256]; /* the first with at least that much red */
} finder;

static int compare_keys(const void *a, const void *b) {
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static finder finder_for(const uint32_t *colors, uint32_t count) {
    finder f = {.count = count, .sorted = must_alloc(count, sizeof(uint64_t))};
    for (uint32_t i = 0; i < count; i++)
        f.sorted[i] = (uint64_t)colors[i] << 16 | i;
    qsort(f.sorted, count, sizeof(uint64_t), compare_keys);
    for (uint32_t red = 0, i = 0; red < 256; f.first[red++] = i)
        while (i < count && f.sorted[i] >> 32 < red)
            i++;
    return f;
}

static int distance(uint32_t a, uint32_t b) {
    int sum = 0;
    for (int gun = 0; gun < GUNS; gun++)
        sum += (gun_of(a, gun) - gun_of(b, gun)) * (gun_of(a, gun) - gun_of(b, gun));
    return sum;
}

/* Searches outwards from the same red, until red alone is further than the best. */
static uint16_t nearest(const finder *f, uint32_t xrgb) {
    int best = INT32_MAX, red = gun_of(xrgb, RED);
    uint16_t found = 0;
    for (int64_t step = 1; step >= -1; step -= 2) {
        for (int64_t i = (int64_t)f->first[red] - (step < 0); i >= 0 && i < f->count; i += step) {
            uint32_t color = (uint32_t)(f->sorted[i] >> 16);
            if ((gun_of(color, RED) - red) * (gun_of(color, RED) - red) >= best)
                break;
            if (distance(color, xrgb) < best) {
                best = distance(color, xrgb);
                found = (uint16_t)f->sorted[i];
            }
        }
    }
    return found;
}

/* ---- Choosing the palette ---- */

/* Sorts the colours, cut to so many bits a gun, into bins. False if there are more than `most`. */
static bool gather(const dck_frame *frame, uint32_t bits, bool snapped, size_t most, bin *bins,
                   size_t *count) {
    uint32_t hash_bits = hash_bits_for(most + 1), slot_count = 1U << hash_bits;
    slot *slots = must_alloc(slot_count, sizeof *slots);
    uint32_t mask = (0xff00U >> bits & 0xff) * 0x010101, last = UINT32_MAX, at = 0;
    *count = 0;
    for (size_t i = 0; i < (size_t)frame->width * frame->height && *count <= most; i++) {
        uint32_t xrgb = frame->pixels[i];
        if (xrgb != last) {
            uint32_t key = snapped ? snap_color(xrgb, bits) : xrgb & mask;
            for (at = color_hash(key, hash_bits); slots[at].number && slots[at].key != key;)
                at = (at + 1) % slot_count;
            if (!slots[at].number) {
                bins[*count] = (bin){0};
                slots[at].key = key;
                slots[at].number = (uint32_t)++ * count;
            }
            last = xrgb;
        }
        merge(&bins[slots[at].number - 1],
              &(bin){1, {gun_of(xrgb, BLUE), gun_of(xrgb, GREEN), gun_of(xrgb, RED)}}, 1);
    }
    free(slots);
    return *count <= most;
}

static double energy(const bin *b) {
    return (b->sum[0] * b->sum[0] + b->sum[1] * b->sum[1] + b->sum[2] * b->sum[2]) / b->weight;
}

static int level_of(const bin *b, int gun) {
    return (int)(b->sum[gun] / b->weight);
}

static cluster cluster_of(const bin *bins, size_t first, size_t count) {
    cluster best = {first, count, 0, 0, 0};
    for (int gun = 0; gun < GUNS; gun++) {
        bin levels[256] = {{0}}, all = {0}, low = {0};
        for (size_t i = first; i < first + count; i++) {
            merge(&levels[level_of(&bins[i], gun)], &bins[i], 1);
            merge(&all, &bins[i], 1);
        }
        for (int level = 0; level < 255; level++) {
            bin high = all;
            merge(&low, &levels[level], 1);
            merge(&high, &low, -1);
            double gain =
                low.weight > 0 && high.weight > 0 ? energy(&low) + energy(&high) - energy(&all) : 0;
            if (gain > best.gain)
                best = (cluster){first, count, gain, gun, level};
        }
    }
    return best;
}

static void split_boxes(bin *bins, size_t count, const gamut *chip, quantized *result) {
    cluster boxes[256] = {cluster_of(bins, 0, count)};
    for (result->count = 1; result->count < chip->entries; result->count++) {
        cluster *widest = boxes;
        for (uint32_t i = 1; i < result->count; i++)
            widest = boxes[i].gain > widest->gain ? &boxes[i] : widest;
        if (widest->gain <= 0)
            break;
        size_t middle = widest->first, end = widest->first + widest->count;
        for (size_t i = middle; i < end; i++) {
            if (level_of(&bins[i], widest->gun) <= widest->level) {
                bin low = bins[i];
                bins[i] = bins[middle];
                bins[middle++] = low;
            }
        }
        boxes[result->count] = cluster_of(bins, middle, end - middle);
        *widest = cluster_of(bins, widest->first, middle - widest->first);
    }
    for (uint32_t i = 0; i < result->count; i++) {
        bin all = {0};
        for (size_t n = 0; n < boxes[i].count; n++)
            merge(&all, &bins[boxes[i].first + n], 1);
        result->palette[i] = mean_color(&all, chip->gun_bits);
    }
}

/* One round of k-means. An entry that nothing uses moves to the bin that is served worst. */
static void refine(const bin *bins, size_t count, uint32_t bits, quantized *result) {
    bin sums[256] = {{0}};
    double worst[256] = {0};
    uint32_t wanted[256] = {0};
    finder f = finder_for(result->palette, result->count);
    for (size_t i = 0; i < count; i++) {
        uint32_t xrgb = mean_color(&bins[i], 8), own = snap_color(xrgb, bits),
                 n = nearest(&f, xrgb);
        double gain = bins[i].weight * (distance(xrgb, result->palette[n]) - distance(xrgb, own));
        merge(&sums[n], &bins[i], 1);
        if (gain > worst[n]) {
            worst[n] = gain;
            wanted[n] = own;
        }
    }
    for (uint32_t n = 0; n < result->count; n++) {
        if (sums[n].weight > 0) {
            result->palette[n] = mean_color(&sums[n], bits);
            continue;
        }
        uint32_t needy = 0;
        for (uint32_t i = 1; i < result->count; i++)
            needy = worst[i] > worst[needy] ? i : needy;
        if (worst[needy] > 0)
            result->palette[n] = wanted[needy];
        worst[needy] = 0;
    }
    free(f.sorted);
}

static void choose_palette(const dck_frame *frame, const gamut *chip, quantized *result) {
    size_t most = dck_min(frame->width * frame->height, MAX_BINS), count;
    bin *bins = must_alloc(most + 1, sizeof(bin));
    if (gather(frame, chip->gun_bits, true, chip->entries, bins, &count)) {
        for (result->count = 0; result->count < count; result->count++)
            result->palette[result->count] = mean_color(&bins[result->count], chip->gun_bits);
    } else {
        for (uint32_t bits = 8; !gather(frame, bits, false, most, bins, &count);)
            bits--;
        split_boxes(bins, count, chip, result);
        for (int round = 0; round < REFINEMENTS; round++)
            refine(bins, count, chip->gun_bits, result);
    }
    free(bins);
}

/* ---- Mapping the dots ---- */

static void map_dots(const dck_frame *frame, const uint32_t *colors, bool dither,
                     quantized *result) {
    finder f = finder_for(colors, result->count);
    size_t width = frame->width;
    uint32_t hash_bits = hash_bits_for(width * frame->height);
    slot *cache = must_alloc((size_t)1 << hash_bits, sizeof *cache);
    int(*errors)[GUNS] = must_alloc(2 * (width + 2), sizeof *errors); /* in sixteenths */
    for (size_t y = 0; y < frame->height; y++) {
        int(*row)[GUNS] = errors + y % 2 * (width + 2),
        (*below)[GUNS] = errors + (y + 1) % 2 * (width + 2);
        memset(below, 0, (width + 2) * sizeof *below);
        for (size_t x = 0; x < width; x++) {
            uint32_t xrgb = 0;
            for (int gun = 0; gun < GUNS; gun++) {
                int value = gun_of(frame->pixels[y * width + x], gun) + row[x + 1][gun] / 16;
                xrgb |= (uint32_t)(value < 0 ? 0 : value > 255 ? 255 : value) << 8 * gun;
            }
            slot *known = &cache[color_hash(xrgb, hash_bits)];
            if (!known->number || known->key != xrgb) {
                known->key = xrgb;
                known->number = nearest(&f, xrgb) + 1U;
            }
            uint32_t index = known->number - 1;
            result->indices[y * width + x] = (uint16_t)index;
            for (int gun = 0; dither && gun < GUNS; gun++) {
                int error = gun_of(xrgb, gun) - gun_of(colors[index], gun);
                row[x + 2][gun] += 7 * error;
                below[x][gun] += 3 * error;
                below[x + 1][gun] += 5 * error;
                below[x + 2][gun] += error;
            }
        }
    }
    free(errors);
    free(cache);
    free(f.sorted);
}

static bool keep_indices(const picture *image, const gamut *chip, size_t dots, quantized *result) {
    if (!image->indices || chip->fixed)
        return false;
    uint32_t count = dck_min(image->palette_size, chip->entries);
    for (size_t i = 0; i < dots; i++) {
        if (image->indices[i] >= count)
            return false;
        result->indices[i] = image->indices[i];
    }
    for (result->count = 0; result->count < count; result->count++)
        result->palette[result->count] = snap_color(image->palette[result->count], chip->gun_bits);
    return true;
}

void quantize(const picture *image, const gamut *chip, bool dither, quantized *result) {
    size_t dots = (size_t)image->frame.width * image->frame.height;
    gamut usable = {dck_min(chip->entries, chip->fixed ? 65536 : 256), chip->gun_bits, chip->fixed};
    *result = (quantized){.indices = must_alloc(dots, sizeof(uint16_t)), .count = usable.entries};
    const uint32_t *colors = chip->fixed ? chip->fixed : result->palette;
    if (!keep_indices(image, &usable, dots, result)) {
        if (!chip->fixed)
            choose_palette(&image->frame, &usable, result);
        map_dots(&image->frame, colors, dither, result);
    }
    result->exact = true;
    for (size_t i = 0; i < dots && result->exact; i++)
        result->exact = colors[result->indices[i]] == image->frame.pixels[i];
}
