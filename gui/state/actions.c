#include "gui/state/actions.h"

#include <stddef.h>

static const Binding BINDINGS[ACTION_COUNT] = {
    [ACTION_PLAY] = {' ', "Space", "Play or pause", "PLAY"},
    [ACTION_LOOP] = {'l', "L", "Loop", NULL},
    [ACTION_SLOWER] = {'[', "[", "Slower", NULL},
    [ACTION_FASTER] = {']', "]", "Faster", NULL},
    [ACTION_REAL_TIME] = {'1', "1", "Real time", NULL},
    [ACTION_START] = {KEY_HOME, "Home", "To the start", NULL},
    [ACTION_END] = {KEY_END, "End", "To the end, or the present", NULL},
    [ACTION_PREVIOUS_EDGE] = {KEY_LEFT, "Left", "Previous edge", "STEP"},
    [ACTION_NEXT_EDGE] = {KEY_RIGHT, "Right", "Next edge", NULL},
    [ACTION_PREVIOUS_FRAME] = {KEY_SHIFT_LEFT, "Shift Left", "Previous frame or transfer", NULL},
    [ACTION_NEXT_FRAME] = {KEY_SHIFT_RIGHT, "Shift Right", "Next frame or transfer", NULL},
    [ACTION_PREVIOUS_FAULT] = {'p', "P", "Previous fault", NULL},
    [ACTION_NEXT_FAULT] = {'n', "N", "Next fault", NULL},
    [ACTION_GATES] = {'g', "G", "Inside the chip, or the panel", "CHIP"},
    [ACTION_BLOCKS] = {'d', "D", "Block diagram or all gates", NULL},
    [ACTION_PREVIOUS_DELAY] = {',', ",", "Previous gate delay", NULL},
    [ACTION_NEXT_DELAY] = {'.', ".", "Next gate delay", NULL},
    [ACTION_PREVIOUS_CHANGE] = {'<', "<", "Previous change of a net", NULL},
    [ACTION_NEXT_CHANGE] = {'>', ">", "Next change of a net", NULL},
    [ACTION_CHIP_ZOOM_IN] = {'z', "Z", "Zoom in on the chip", NULL},
    [ACTION_CHIP_ZOOM_OUT] = {'x', "X", "Zoom out of the chip", NULL},
    [ACTION_INSPECTOR] = {'i', "I", "The inspector beside it", NULL},
    [ACTION_PREVIOUS_PART] = {KEY_SHIFT_TAB, "Shift Tab", "Previous part", "BOARD"},
    [ACTION_NEXT_PART] = {KEY_TAB, "Tab", "Next part", NULL},
    [ACTION_MARKER_A] = {'a', "A", "Set or remove marker A", "STRIP"},
    [ACTION_MARKER_B] = {'b', "B", "Set or remove marker B", NULL},
    [ACTION_PICK_LANES] = {'w', "W", "Add or remove lanes", NULL},
    [ACTION_ZOOM_IN] = {'+', "+", "Zoom in", "LOOK"},
    [ACTION_ZOOM_OUT] = {'-', "-", "Zoom out", NULL},
    [ACTION_ZOOM_ALL] = {'0', "0", "Show everything", NULL},
    [ACTION_LIGHTING] = {'e', "E", "Steady light or exposure", NULL},
    [ACTION_FLAT] = {'f', "F", "The digits alone, flat", NULL},
    [ACTION_BRIGHTER] = {KEY_UP, "Up", "Brighter (M5450)", NULL},
    [ACTION_DIMMER] = {KEY_DOWN, "Down", "Dimmer (M5450)", NULL},
    [ACTION_SCREENSHOT] = {'s', "S", "Save a screenshot", "WINDOW"},
    [ACTION_RELOAD] = {'r', "R", "Read the file again", NULL},
    [ACTION_HELP] = {'?', "?", "List the keys", NULL},
    [ACTION_DISMISS] = {KEY_ESCAPE, "Esc", "Close, or unselect", NULL},
    [ACTION_QUIT] = {'q', "Q", "Quit", NULL},
};

const Binding *action_binding(Action action) {
    return &BINDINGS[action];
}

Action action_of_key(int key) {
    if (key >= 'A' && key <= 'Z')
        key += 'a' - 'A';
    if (key == '=') /* + without Shift, on many keyboards */
        key = '+';
    Action action = 0;
    while (action < ACTION_COUNT && BINDINGS[action].key != key)
        action++;
    return action;
}
