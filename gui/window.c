#include "gui/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "gui/desktop.h"
#include "gui/draw/icons.h"
#include "gui/draw/theme.h"
#include "gui/state/grips.h"
#include "sim/report/terminal.h"

enum { DEFAULT_WIDTH = 1280, ICON_SIZE = 64 };

static bool start_video(Error *error) {
    SDL_SetHint(SDL_HINT_APP_NAME, "segsim");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_QUIT_ON_LAST_WINDOW_CLOSE, "0"); /* unsaved work is asked about first */
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    const char *chosen = getenv("SDL_VIDEODRIVER");
    bool is_seatless = (!chosen || strstr(chosen, "wayland")) && desktop_lacks_seat();
    /* Left to itself, SDL falls back on a driver that shows nothing. */
    if (!chosen || is_seatless)
        SDL_SetHintWithPriority("SDL_VIDEODRIVER",
                                getenv("WAYLAND_DISPLAY") && !is_seatless ? "wayland,x11" : "x11",
                                SDL_HINT_OVERRIDE);
    return SDL_Init(SDL_INIT_VIDEO) == 0 ||
           fail(error,
                "there is no display to open a window on (%s)\n`segsim render` makes a PNG or a "
                "GIF without one, and `segsim replay` draws in the terminal",
                is_seatless ? "the Wayland compositor has no keyboard or pointer" : SDL_GetError());
}

static void set_icon(Window *window) {
    SDL_Surface *icon = icon_render(ICON_EIGHT, ICON_SIZE);
    for (int i = 0; icon && i < ICON_SIZE * ICON_SIZE; i++)
        ((uint32_t *)icon->pixels)[i] &= EMBER;
    if (icon)
        SDL_SetWindowIcon(window->sdl, icon);
    SDL_FreeSurface(icon);
}

bool window_open(Window *window, unsigned width, Error *error) {
    *window = (Window){0};
    if (!start_video(error))
        return false;
    float scale = window->desktop_scale = desktop_scale(),
          points = fmaxf(width ? (float)width : DEFAULT_WIDTH, SMALLEST_WIDTH / 4.0F);
    float shrink = fminf(points / SMALLEST_WIDTH, 1); /* window_fit draws all of it, smaller */
    SDL_Rect screen, size = {0, 0, (int)(points * scale),
                             (int)(fmaxf(points * 9 / 16, SMALLEST_HEIGHT * shrink) * scale)};
    if (SDL_GetDisplayUsableBounds(0, &screen) == 0)
        size = (SDL_Rect){0, 0, SDL_min(size.w, screen.w), SDL_min(size.h, screen.h)};
    window->sdl = SDL_CreateWindow("segsim", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                   size.w, size.h, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->renderer = window->sdl ? SDL_CreateRenderer(window->sdl, -1, 0) : NULL;
    if (!window->renderer)
        return fail(error, "cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(window->sdl, SDL_min(size.w, SMALLEST_WIDTH * 3 / 4),
                             SDL_min(size.h, SMALLEST_HEIGHT * 3 / 4));
    set_icon(window);
    window->cursors[0] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_SIZEWE);
    window->cursors[1] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_SIZENS);
    return true;
}

/* The window itself is left to the end of the process. SDL sends it wake-ups over a second X
 * connection; one that arrives after it is destroyed makes Xlib exit with an error. */
void window_close(Window *window) {
    scene_free(window->scene);
    if (window->renderer)
        SDL_DestroyRenderer(window->renderer);
}

bool window_fit(Window *window, Viewer *viewer, Error *error) {
    int units = 1, width = 1, height = 1;
    SDL_GetWindowSize(window->sdl, &units, NULL);
    SDL_GetRendererOutputSize(window->renderer, &width, &height);
    float pixels_per_unit = (float)width / (float)SDL_max(units, 1);
    /* A window too small for the layout gets all of it, smaller. */
    float room =
        floorf(16 * fminf((float)width / SMALLEST_WIDTH, (float)height / SMALLEST_HEIGHT)) / 16;
    float scale = fmaxf(fminf(window->desktop_scale * pixels_per_unit, room), 0.25F);
    if (scale != window->scale) {
        scene_free(window->scene);
        window->scene = scene_new(window->renderer, scale, error);
    }
    window->scale = scale;
    window->points_per_unit = pixels_per_unit / scale;
    viewer_resize(viewer, (float)width / scale, (float)height / scale);
    return window->scene != NULL;
}

void window_set_cursor(const Window *window, const Viewer *viewer) {
    Border border = grips_border(viewer);
    SDL_Cursor *cursor =
        border == BORDER_COUNT ? SDL_GetDefaultCursor() : window->cursors[border != BORDER_SIDE];
    if (cursor && cursor != SDL_GetCursor())
        SDL_SetCursor(cursor);
}

void window_set_title(Window *window, const char *name) {
    char title[256] = "", character[PRINTABLE_SIZE];
    while (name && *name && strlen(title) < sizeof title / 2) {
        next_printable(&name, character);
        append(title, sizeof title, "%s", character);
    }
    append(title, sizeof title, "%ssegsim", title[0] ? " - " : "");
    SDL_SetWindowTitle(window->sdl, title);
}
