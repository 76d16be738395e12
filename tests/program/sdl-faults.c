/* Preloaded into the program, to make happen what Xvfb cannot: dropped files, an exact number of
 * repeats, and a graphics device that fails. Pause takes the next line of the file `orders`, which
 * keeps it in step with the keys, and then copies it to the file `obeyed`. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */

#include <SDL.h>

#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>

#define REAL(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

enum { MOST_TEXTURES = 8 };

static SDL_Texture *sound[MOST_TEXTURES]; /* those made since the last loss */
static bool loss_is_silent;
static int tallest = INT32_MAX;
static SDL_Event last_key, last_text, made[3];
static size_t made_count, made_taken;

static void lose_textures(uint32_t event) {
    memset(sound, 0, sizeof sound);
    loss_is_silent = event != 0;
    made[made_count].type = event;
    made_count += event != 0;
}

static void repeat_last_key(void) {
    last_key.key.repeat = 1;
    made[made_count++] = last_key;
    if (last_text.type)
        made[made_count++] = last_text;
    made[made_count++].type = SDL_KEYUP;
}

static void obey(const char *order) {
    memset(made, 0, sizeof made);
    made_count = made_taken = 0;
    if (strncmp(order, "drop ", 5) == 0)
        made[made_count++].drop = (SDL_DropEvent){SDL_DROPFILE, .file = SDL_strdup(order + 5)};
    else if (strncmp(order, "tallest ", 8) == 0)
        tallest = SDL_atoi(order + 8);
    else if (strcmp(order, "repeat") == 0)
        repeat_last_key();
    else if (strcmp(order, "reset device") == 0)
        lose_textures(SDL_RENDER_DEVICE_RESET);
    else if (strcmp(order, "reset targets") == 0)
        lose_textures(SDL_RENDER_TARGETS_RESET);
    else if (strcmp(order, "lose textures") == 0)
        lose_textures(0);
}

static void note(const char *name, const char *line) {
    FILE *file = fopen(name, "a");
    if (file) {
        fprintf(file, "%s\n", line);
        fclose(file);
    }
}

static void take_order(void) {
    static FILE *orders;
    char order[512];
    orders = orders ? orders : fopen("orders", "r");
    if (!orders || !fgets(order, sizeof order, orders))
        return;
    order[strcspn(order, "\n")] = '\0';
    obey(order);
    note("obeyed", order);
}

int SDL_PollEvent(SDL_Event *event) {
    if (event && made_taken < made_count) {
        *event = made[made_taken++];
        return 1;
    }
    int any = REAL(SDL_PollEvent)(event);
    if (!any || !event)
        return any;
    if (event->type == SDL_TEXTINPUT) {
        last_text = *event;
    } else if (event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_PAUSE) {
        if (!event->key.repeat)
            take_order();
        event->type = SDL_USEREVENT;
    } else if (event->type == SDL_KEYDOWN) {
        last_key = *event;
        last_text.type = 0;
        if (event->key.repeat)
            note("repeats", "one");
    }
    return 1;
}

static SDL_Texture **find(const SDL_Texture *texture) {
    for (size_t i = 0; i < MOST_TEXTURES; i++)
        if (sound[i] == texture)
            return &sound[i];
    return NULL;
}

static int on_lost_texture(void) {
    return loss_is_silent ? 0 : SDL_SetError("the texture is lost");
}

SDL_Texture *SDL_CreateTexture(SDL_Renderer *renderer, Uint32 format, int access, int w, int h) {
    SDL_Texture **slot = find(NULL);
    if (slot && h <= tallest)
        return *slot = REAL(SDL_CreateTexture)(renderer, format, access, w, h);
    SDL_SetError("no room on the device");
    return NULL;
}

void SDL_DestroyTexture(SDL_Texture *texture) {
    SDL_Texture **slot = find(texture);
    if (slot)
        *slot = NULL;
    REAL(SDL_DestroyTexture)(texture);
}

int SDL_UpdateTexture(SDL_Texture *texture, const SDL_Rect *rect, const void *pixels, int pitch) {
    return find(texture) ? REAL(SDL_UpdateTexture)(texture, rect, pixels, pitch)
                         : on_lost_texture();
}

int SDL_RenderCopy(SDL_Renderer *renderer, SDL_Texture *texture, const SDL_Rect *srcrect,
                   const SDL_Rect *dstrect) {
    return find(texture) ? REAL(SDL_RenderCopy)(renderer, texture, srcrect, dstrect)
                         : on_lost_texture();
}
