/* Textures that survive the loss of the graphics device. */
#include "ui.h"

#include <stdlib.h>

void texture_drop(texture *t) {
    if (t->handle)
        SDL_DestroyTexture(t->handle);
    *t = (texture){0};
}

void texture_fit(texture *t, SDL_Renderer *renderer, uint32_t width, uint32_t height) {
    if (t->handle && t->width == width && t->height == height)
        return;
    texture_drop(t);
    *t = (texture){SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                                     (int)width, (int)height),
                   width, height};
    /* SDL leaves the pixels undefined, and a first frame that is half finished shows them. */
    dck_frame black = {must_alloc((size_t)width * height, sizeof(uint32_t)), width, height};
    texture_upload(t, &black, (SDL_Rect){0, 0, (int)width, (int)height});
    free(black.pixels);
}

void texture_upload(texture *t, const dck_frame *frame, SDL_Rect part) {
    if (!t->handle || SDL_RectEmpty(&part))
        return;
    const uint32_t *first = frame->pixels + (size_t)part.y * frame->width + (size_t)part.x;
    if (SDL_UpdateTexture(t->handle, &part, first, (int)(frame->width * sizeof *first)) != 0)
        texture_drop(t);
}

void texture_show(texture *t, SDL_Renderer *renderer, const SDL_Rect *from, const SDL_Rect *to) {
    if (t->handle && !SDL_RectEmpty(to) && SDL_RenderCopy(renderer, t->handle, from, to) != 0)
        texture_drop(t);
}
