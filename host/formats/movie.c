/* Chooses a movie's format, fits the frames to it, and writes them one by one. */
#include "movie.h"

#include "movie_format.h"
#include "picture.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct movie {
    char *name;
    movie_listener listener;
    uint64_t frames;

    const movie_format *format; /* NULL for numbered pictures, which need none of the rest */
    void *encoder;
    output out;
    frame_rate rate;  /* of the first frame */
    dck_frame fitted; /* has the first frame's size, and pixels once a frame has had another */
    bool rate_changed;
};

static bool check_pattern(const char *pattern, dck_error *error) {
    char first[MAX_PATH], second[MAX_PATH];
    output trial;
    if (!path_numbered(first, pattern, 0, error) || !path_numbered(second, pattern, 1, error))
        return false;
    if (strcmp(first, second) == 0)
        return dck_fail(error, "%s: each frame is a file, so the name needs a number: f%%03d.png",
                        pattern);
    /* Opening a pipe on trial would end its reader. */
    if (file_exists(first) && !file_is_regular(first))
        return true;
    if (!output_open(&trial, first, error))
        return false;
    output_abandon(&trial);
    return true;
}

static bool open_file(movie *m, const movie_format *format, dck_error *error) {
    m->format = format;
    m->encoder = format->open(error);
    return m->encoder ? output_open(&m->out, m->name, error)
                      : dck_fail(error, "%s: %s", m->name, error->text);
}

movie *movie_open(const char *name, movie_listener listener, dck_error *error) {
    movie *m = must_alloc(1, sizeof *m);
    m->name = must_copy(name);
    m->listener = listener;
    if (path_has_extension(name, "gif")   ? open_file(m, &gif_format, error)
        : path_has_extension(name, "y4m") ? open_file(m, &y4m_format, error)
        : path_has_extension(name, "png")
            ? check_pattern(name, error)
            : dck_fail(error, "%s: a recording's name ends in .gif, .y4m or .png", name))
        return m;
    movie_close(m, error);
    return NULL;
}

static frame_rate rate_of(const dck_mode *mode) {
    frame_rate rate = {mode->clock_hz, (uint64_t)mode->divisor * mode->h_total * mode->v_total};
    uint64_t common = rate.frames;
    for (uint64_t rest = rate.seconds; rest;) {
        uint64_t next = common % rest;
        common = rest;
        rest = next;
    }
    return (frame_rate){rate.frames / common, rate.seconds / common};
}

static void note_rate(movie *m, frame_rate rate) {
    if (m->rate_changed || (rate.frames == m->rate.frames && rate.seconds == m->rate.seconds))
        return;
    m->rate_changed = true;
    dck_error note;
    dck_fail(&note, "%s: frame %" PRIu64 " comes at %.3f Hz, but the file plays all at %.3f Hz",
             m->name, m->frames, (double)rate.frames / (double)rate.seconds,
             (double)m->rate.frames / (double)m->rate.seconds);
    m->listener.note(m->listener.user, note.text);
}

/* Keeps the top left corner, and so each pixel's coordinates. */
static const dck_frame *fit(movie *m, const dck_frame *frame) {
    dck_frame *fitted = &m->fitted;
    size_t count = (size_t)fitted->width * fitted->height;
    if (frame->width == fitted->width && frame->height == fitted->height)
        return frame;
    if (!fitted->pixels) {
        fitted->pixels = must_alloc(count, sizeof *fitted->pixels);
        dck_error note;
        dck_fail(&note,
                 "%s: frame %" PRIu64 " is %ux%u, and is cropped or padded to the file's %ux%u; "
                 "PNGs keep every size",
                 m->name, m->frames, frame->width, frame->height, fitted->width, fitted->height);
        m->listener.note(m->listener.user, note.text);
    }
    memset(fitted->pixels, 0, count * sizeof *fitted->pixels);
    for (size_t y = 0; y < dck_min(frame->height, fitted->height); y++)
        memcpy(fitted->pixels + y * fitted->width, frame->pixels + y * frame->width,
               dck_min(frame->width, fitted->width) * sizeof *fitted->pixels);
    return fitted;
}

static bool add_to_file(movie *m, const dck_frame *frame, frame_rate rate, dck_error *error) {
    blob bytes;
    if (!m->frames) {
        m->rate = rate;
        m->fitted = (dck_frame){NULL, frame->width, frame->height};
    }
    if (m->format->has_one_rate)
        note_rate(m, rate);
    return m->format->encode(m->encoder, fit(m, frame), rate, &bytes, error)
               ? output_append(&m->out, bytes, m->format->trailer, error)
               : dck_fail(error, "%s: %s", m->name, error->text);
}

bool movie_add(movie *m, const dck_frame *frame, const dck_mode *mode, dck_error *error) {
    char path[MAX_PATH];
    bool ok = m->format ? add_to_file(m, frame, rate_of(mode), error)
                        : path_numbered(path, m->name, m->frames, error) &&
                              picture_write(path, frame, error);
    m->frames += ok;
    return ok;
}

bool movie_close(movie *m, dck_error *error) {
    bool ok = !m->format || output_finish(&m->out, m->format->trailer, error);
    if (m->format && m->encoder)
        m->format->close(m->encoder);
    free(m->fitted.pixels);
    free(m->name);
    free(m);
    return ok;
}

const char *movie_name(const movie *m) {
    return m->name;
}

uint64_t movie_frames(const movie *m) {
    return m->frames;
}

const char *movie_usual_extension(void) {
    return gif_format.encode ? "gif" : "y4m";
}
