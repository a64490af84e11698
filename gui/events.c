#include "gui/events.h"

#include <math.h>

#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/menu.h"

/* Keys that type something come as text, so that they follow the keyboard's layout. */
static int special_key(SDL_Keysym key) {
    bool shifted = key.mod & KMOD_SHIFT;
    switch (key.sym) {
    case SDLK_LEFT: return shifted ? KEY_SHIFT_LEFT : KEY_LEFT;
    case SDLK_RIGHT: return shifted ? KEY_SHIFT_RIGHT : KEY_RIGHT;
    case SDLK_UP: return KEY_UP;
    case SDLK_DOWN: return KEY_DOWN;
    case SDLK_HOME: return KEY_HOME;
    case SDLK_END: return KEY_END;
    case SDLK_TAB: return key.mod & KMOD_ALT ? 0 : shifted ? KEY_SHIFT_TAB : KEY_TAB;
    case SDLK_ESCAPE: return KEY_ESCAPE;
    case SDLK_RETURN:
    case SDLK_KP_ENTER: return '\r';
    case SDLK_BACKSPACE: return '\b';
    case SDLK_DELETE: return KEY_DELETE;
    case SDLK_PAGEUP: return KEY_PAGE_UP;
    case SDLK_PAGEDOWN: return KEY_PAGE_DOWN;
    default:
        return key.mod & KMOD_CTRL && !(key.mod & KMOD_ALT) && key.sym >= 'a' && key.sym <= 'z'
                   ? KEY_CONTROL + key.sym
                   : 0;
    }
}

static void type_key(Viewer *viewer, int key) {
    if (key)
        menu_handle(viewer, (Gesture){.kind = GESTURE_KEY, .key = key});
}

/* Only its first line. */
static void type_text(Viewer *viewer, const char *text) {
    for (; (unsigned char)*text >= ' '; text++)
        type_key(viewer, (unsigned char)*text);
}

static void press_key(Viewer *viewer, SDL_Keysym key) {
    if (viewer->dialog && special_key(key) == KEY_CONTROL + 'v') {
        char *text = SDL_GetClipboardText();
        type_text(viewer, text ? text : "");
        SDL_free(text);
    } else {
        type_key(viewer, key.sym == SDLK_F1 && !viewer->dialog ? '?' : special_key(key));
    }
}

static void copy_command(Dialog *dialog) {
    dialog->wants_copy = false;
    if (SDL_SetClipboardText(dialog->command) == 0)
        dialog_say(dialog, "The command is on the clipboard.");
    else
        dialog_say(dialog, "The clipboard did not take it: %s", SDL_GetError());
}

static void copy_text(Viewer *viewer) {
    if (SDL_SetClipboardText(viewer->copied) == 0)
        viewer_toast(viewer, "Copied");
    else
        viewer_toast(viewer, "The clipboard did not take it: %s", SDL_GetError());
    viewer->copied[0] = '\0';
}

static void point(const Window *window, Viewer *viewer, GestureKind kind, int x, int y) {
    if (window->scene && viewer->dialog && (kind == GESTURE_PRESS || viewer->dialog->is_dragging))
        viewer->pointer.caret =
            scene_pointed_caret(window->scene, viewer, (float)x * window->points_per_unit);
    menu_handle(viewer, (Gesture){kind, 0, (float)x * window->points_per_unit,
                                  (float)y * window->points_per_unit});
}

/* Only the picture knows where its LEDs and keys are. */
static void press(const Window *window, Viewer *viewer, const SDL_MouseButtonEvent *button) {
    bool is_main = button->button == SDL_BUTTON_LEFT;
    point(window, viewer, GESTURE_MOVE, button->x, button->y);
    if (is_main && window->scene)
        menu_press_led(viewer, scene_pointed_led(window->scene, viewer));
    viewer->pointer.on_board_key =
        window->scene && scene_pointed_key(window->scene, viewer, &viewer->pointer.board_key);
    point(window, viewer, is_main ? GESTURE_PRESS : GESTURE_PRESS_SIDE, button->x, button->y);
}

static void turn_wheel(Viewer *viewer, const SDL_MouseWheelEvent *wheel) {
    bool sideways = SDL_GetModState() & KMOD_SHIFT;
    menu_handle(viewer, sideways ? (Gesture){GESTURE_WHEEL, 0, wheel->preciseX - wheel->preciseY, 0}
                                 : (Gesture){GESTURE_WHEEL, 0, wheel->preciseX, wheel->preciseY});
}

/* Returns whether the window must be fitted again. */
static bool handle(Window *window, Viewer *viewer, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT: viewer->wants_quit = true; break; /* a signal, so nobody is there to ask */
    case SDL_KEYDOWN: press_key(viewer, event->key.keysym); break;
    case SDL_TEXTINPUT: type_text(viewer, event->text.text); break;
    case SDL_MOUSEMOTION:
        point(window, viewer, GESTURE_MOVE, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN: press(window, viewer, &event->button); break;
    case SDL_MOUSEBUTTONUP:
        point(window, viewer, GESTURE_RELEASE, event->button.x, event->button.y);
        break;
    case SDL_MOUSEWHEEL: turn_wheel(viewer, &event->wheel); break;
    case SDL_DROPFILE:
        viewer_drop(viewer, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT: SDL_free(event->drop.file); break;
    case SDL_RENDER_DEVICE_RESET: window->scale = 0; return true; /* the textures are lost */
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_CLOSE)
            type_key(viewer, KEY_CONTROL + 'q');
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && viewer->pointer.drag == DRAG_NONE)
            point(window, viewer, GESTURE_MOVE, -1, -1);
        return true;
    default: break;
    }
    return false;
}

bool events_handle(Window *window, Viewer *viewer, double timeout_s, Error *error) {
    SDL_Event event;
    bool unfit = false;
    for (int more = SDL_WaitEventTimeout(&event, (int)ceil(1000 * fmax(timeout_s, 0))); more;
         more = SDL_PollEvent(&event)) {
        unfit |= handle(window, viewer, &event);
        if (viewer->dialog && viewer->dialog->wants_copy)
            copy_command(viewer->dialog);
        if (viewer->copied[0])
            copy_text(viewer);
    }
    return !unfit || window_fit(window, viewer, error);
}
