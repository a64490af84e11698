/* Everything that a key or a button can ask for. */
#ifndef GUI_STATE_ACTIONS_H
#define GUI_STATE_ACTIONS_H

/* In the order the help lists them. */
typedef enum {
    ACTION_PLAY,
    ACTION_LOOP,
    ACTION_SLOWER,
    ACTION_FASTER,
    ACTION_REAL_TIME,
    ACTION_START,
    ACTION_END,
    ACTION_PREVIOUS_EDGE,
    ACTION_NEXT_EDGE,
    ACTION_PREVIOUS_FRAME,
    ACTION_NEXT_FRAME,
    ACTION_PREVIOUS_FAULT,
    ACTION_NEXT_FAULT,
    ACTION_GATES,
    ACTION_BLOCKS,
    ACTION_PREVIOUS_DELAY,
    ACTION_NEXT_DELAY,
    ACTION_PREVIOUS_CHANGE,
    ACTION_NEXT_CHANGE,
    ACTION_CHIP_ZOOM_IN,
    ACTION_CHIP_ZOOM_OUT,
    ACTION_INSPECTOR,
    ACTION_PREVIOUS_PART,
    ACTION_NEXT_PART,
    ACTION_MARKER_A,
    ACTION_MARKER_B,
    ACTION_PICK_LANES,
    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_ZOOM_ALL,
    ACTION_LIGHTING,
    ACTION_FLAT,
    ACTION_BRIGHTER,
    ACTION_DIMMER,
    ACTION_SCREENSHOT,
    ACTION_RELOAD,
    ACTION_HELP,
    ACTION_DISMISS,
    ACTION_QUIT,
    ACTION_COUNT
} Action;

/* A key is the character that it types, or one of these. */
enum {
    KEY_LEFT = 256,
    KEY_RIGHT,
    KEY_SHIFT_LEFT,
    KEY_SHIFT_RIGHT,
    KEY_UP,
    KEY_DOWN,
    KEY_HOME,
    KEY_END,
    KEY_TAB,
    KEY_SHIFT_TAB,
    KEY_ESCAPE
};

typedef struct {
    int key;
    const char *key_name, *words;
    const char *heading; /* of the group that it starts, or NULL */
} Binding;

const Binding *action_binding(Action action);
/* ACTION_COUNT if the key does nothing. */
Action action_of_key(int key);

#endif
