/* A plain window for the pictures of a replay. */
#include "ui.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_W = 640, FIRST_H = 480, IDLE_MS = 20 };
#define LONGEST_WAIT 0.1 /* seconds */

struct viewer {
    SDL_Window *window;
    SDL_Renderer *renderer;
    texture picture;
    const dck_frame *frame; /* the bench keeps it until the next */
    const char *name;
    uint64_t shown;
    double shown_at;
    dck_time time;
};

viewer *viewer_open(const char *name, dck_error *error) {
    if (!display_open("leave out --window, and add --dump FILE for a picture", error))
        return NULL;
    viewer *v = must_alloc(1, sizeof *v);
    v->name = name;
    v->window =
        SDL_CreateWindow("Dotclock: no picture yet", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                         FIRST_W, FIRST_H, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    v->renderer = v->window ? display_renderer(v->window) : NULL;
    if (v->renderer)
        return v;
    dck_fail(error, "cannot open a window: %s", SDL_GetError());
    viewer_close(v);
    return NULL;
}

void viewer_close(viewer *v) {
    if (!v)
        return;
    if (v->renderer)
        SDL_DestroyRenderer(v->renderer);
    if (v->window)
        SDL_DestroyWindow(v->window);
    SDL_Quit();
    free(v);
}

/* By a whole factor where the picture fits, so that its dots stay even. */
static SDL_Rect fit(const dck_frame *frame, int room_w, int room_h) {
    double scale = SDL_min((double)room_w / frame->width, (double)room_h / frame->height);
    scale = scale >= 1 ? (int)scale : scale;
    int w = (int)(frame->width * scale), h = (int)(frame->height * scale);
    return (SDL_Rect){(room_w - w) / 2, (room_h - h) / 2, w, h};
}

static void draw(viewer *v) {
    int w, h;
    SDL_SetRenderDrawColor(v->renderer, INK_BACK >> 16, INK_BACK >> 8 & 0xff, INK_BACK & 0xff,
                           0xff);
    SDL_RenderClear(v->renderer);
    if (v->frame && SDL_GetRendererOutputSize(v->renderer, &w, &h) == 0) {
        SDL_Rect to = fit(v->frame, w, h);
        texture_fit(&v->picture, v->renderer, v->frame->width, v->frame->height);
        texture_upload(&v->picture, v->frame,
                       (SDL_Rect){0, 0, (int)v->frame->width, (int)v->frame->height});
        texture_show(&v->picture, v->renderer, NULL, &to);
    }
    SDL_RenderPresent(v->renderer);
}

static void grow_to_hold(viewer *v, const dck_frame *frame) {
    SDL_Rect room;
    if (SDL_GetDisplayUsableBounds(SDL_GetWindowDisplayIndex(v->window), &room) != 0)
        return;
    SDL_SetWindowSize(v->window, clamp((int)frame->width, SDL_min(FIRST_W, room.w), room.w),
                      clamp((int)frame->height, SDL_min(FIRST_H, room.h), room.h));
    SDL_SetWindowPosition(v->window, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED);
}

static void entitle(viewer *v, const dck_picture *picture, const char *state) {
    char title[256];
    snprintf(title, sizeof title, "Dotclock: %.100s, %ux%u, %s", v->name, picture->frame.width,
             picture->frame.height, state);
    text_make_printable(title);
    SDL_SetWindowTitle(v->window, title);
}

void viewer_show(viewer *v, const dck_picture *picture) {
    /* No faster than the monitor had them. */
    double wait =
        v->shown_at + (double)(picture->time - v->time) / (double)DCK_SECOND - wall_seconds();
    if (v->shown && wait > 0)
        SDL_Delay((uint32_t)(1000 * SDL_min(wait, LONGEST_WAIT)));
    if (!v->shown++)
        grow_to_hold(v, &picture->frame);
    char state[40];
    snprintf(state, sizeof state, "picture %llu", (unsigned long long)v->shown);
    entitle(v, picture, state);
    v->frame = &picture->frame;
    v->time = picture->time;
    v->shown_at = wall_seconds();
    draw(v);
}

bool viewer_poll(viewer *v) {
    bool dirty = false;
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_QUIT ||
            (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
            return false;
        if (event.type == SDL_RENDER_DEVICE_RESET)
            texture_drop(&v->picture);
        dirty |= event.type == SDL_WINDOWEVENT || event.type == SDL_RENDER_DEVICE_RESET;
    }
    if (dirty)
        draw(v);
    return true;
}

void viewer_wait(viewer *v, const dck_picture *last, bool (*interrupted)(void)) {
    if (!last)
        return;
    if (!v->shown)
        viewer_show(v, last);
    entitle(v, last, "at its end; Esc closes");
    while (!interrupted() && viewer_poll(v))
        SDL_Delay(IDLE_MS);
}
