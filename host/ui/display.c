/* Opening the display, for either kind of window. */
#include "ui.h"

/* With no display SDL falls back on drivers that show nothing, and the program would run unseen. */
static bool has_display(void) {
    const char *driver = SDL_GetCurrentVideoDriver();
    return SDL_getenv("SDL_VIDEODRIVER") || dck_list_find("offscreen|dummy|evdev", driver) < 0;
}

bool display_open(const char *advice, dck_error *error) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
#ifdef __linux__
    if (!SDL_getenv("DISPLAY") && !SDL_getenv("WAYLAND_DISPLAY") && !SDL_getenv("SDL_VIDEODRIVER"))
        return dck_fail(error, "there is no display: %s", advice);
#endif
    return (SDL_Init(SDL_INIT_VIDEO) == 0 && has_display()) ||
           dck_fail(error, "cannot open the display: %s", advice);
}

/* OpenGL in software is several times slower than SDL's own software renderer. */
SDL_Renderer *display_renderer(SDL_Window *window) {
    enum { GL_RENDERER_NAME = 0x1f01 };
    SDL_Renderer *renderer = SDL_CreateRenderer(window, -1, 0);
    SDL_RendererInfo info;
    if (!renderer || SDL_GetHint(SDL_HINT_RENDER_DRIVER) || SDL_GetRendererInfo(renderer, &info) ||
        !text_starts_with(info.name, "opengl"))
        return renderer;
    union {
        void *address;
        const char *(*call)(unsigned name);
    } get_string = {SDL_GL_GetProcAddress("glGetString")};
    const char *name = get_string.address ? get_string.call(GL_RENDERER_NAME) : NULL;
    if (!name || !(strstr(name, "llvmpipe") || strstr(name, "softpipe")))
        return renderer;
    SDL_DestroyRenderer(renderer);
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return SDL_CreateRenderer(window, -1, SDL_RENDERER_SOFTWARE);
}
