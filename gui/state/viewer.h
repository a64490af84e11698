/* The state of the window. Nothing in gui/state knows of SDL. */
#ifndef GUI_STATE_VIEWER_H
#define GUI_STATE_VIEWER_H

#include "base/os/files.h"
#include "gui/chip/view.h"
#include "gui/state/loader.h"
#include "gui/state/panes.h"
#include "gui/state/timeline.h"
#include "sim/history/tracer.h"
#include "sim/send/send.h"

typedef enum {
    LIGHTING_AUTO, /* an exposure while time runs, and steady light while it stands */
    LIGHTING_STEADY,
    LIGHTING_EXPOSED,
    LIGHTING_COUNT
} Lighting;

/* What the user asked of the first view. */
typedef struct {
    int64_t at_ps; /* or NO_TIME */
    Interval view; /* or empty */
    double speed;  /* or 0 */
    bool paused;
} Wishes;

#define NO_WISHES ((Wishes){.at_ps = NO_TIME})

/* A row of the findings, and one of its faults. */
typedef struct {
    bool active;
    unsigned id;
    Spot place;
    int64_t shown_ps; /* where the playhead was put for it */
    char message[NOTE_SIZE];
    bool unordered;
} Selection;

/* The lanes that the user has added to the strip. */
typedef struct {
    Tracer tracer;
    const char *wanted; /* patterns with commas between, for the first capture; or NULL */
    bool is_current;    /* the probes are those of this capture's chips */
    bool is_busy;       /* there is more to fill in */
    float scroll;
} AddedLanes;

typedef struct {
    bool is_set;
    int64_t t_ps;
} Marker;

/* What the user has done on the bench. It outlasts a change of the options. */
typedef struct {
    Label board; /* tells boards apart whose wires differ */
    Step *steps;
    size_t count, capacity;
    Step now;
    int64_t period_ps; /* of the clock */
} Bench;

typedef enum {
    DRAG_NONE,
    DRAG_PLAYHEAD,
    DRAG_OVERVIEW,
    DRAG_VIEW,
    DRAG_BORDER,
    DRAG_MARKER,
    DRAG_KNOB,
    DRAG_KEY
} Drag;

typedef struct {
    float x, y; /* negative outside the window */
    Drag drag;
    KeyPlace key;      /* the one that DRAG_KEY holds down */
    bool on_board_key; /* at a press: the picture has `board_key` here */
    KeyPlace board_key;
    size_t caret;  /* the place in the dialog's text that is nearest to it */
    unsigned held; /* the border or the marker */
    float slack;   /* where it was taken hold of */
} Pointer;

typedef enum {
    GESTURE_KEY,
    GESTURE_MOVE,
    GESTURE_PRESS,      /* the main button */
    GESTURE_PRESS_SIDE, /* any other */
    GESTURE_RELEASE,
    GESTURE_WHEEL,
} GestureKind;

typedef struct {
    GestureKind kind;
    int key;
    float x, y; /* the pointer; for the wheel, its notches to the right and away from the user */
} Gesture;

typedef struct {
    Input input;
    Loader *loader;    /* NULL while nothing is open */
    History *history;  /* the loader's, once it has a step to show; use it with the lock */
    uint64_t revision; /* of the loader, as last seen */
    bool settled;      /* the first view has been chosen, or the user has taken over */
    unsigned part;     /* the one that the inspector and the decode lanes show */
    Wishes wishes;
    double clock_s, opened_s, grown_s; /* now, and when the trace was opened and last grew */
    bool flowing;                      /* it grew a moment ago */

    Timeline timeline;
    bool was_playing; /* at the last tick */
    bool fitted;      /* the speed was slowed to suit a short capture, and not by the user */
    Lighting lighting;
    int64_t exposure_ps; /* 0: the eye's */
    ChipView chip;
    Bench bench;
    Selection selection;
    float scroll; /* of the findings */
    AddedLanes added;
    Marker markers[2];

    float width, height;
    Panes panes;
    Pointer pointer;
    uint64_t keys_let_go[MAX_PARTS]; /* and not yet up */
    double key_pressed_s;
    bool flat; /* the panel is shown as its digits alone */
    bool shows_help;
    struct Dialog *dialog; /* the one on top, or NULL */
    Error alert;           /* empty if there is none */
    Gesture gesture;       /* the last, for a question to repeat */
    bool is_discarding;    /* it is being repeated */
    int64_t written_ps,
        saved_ps; /* the last step that went to a file, and to one that was finished */
    char toast[PATH_MAX];
    double toast_until_s;

    char examples[PATH_MAX], recent_file[PATH_MAX]; /* a folder and a file; either may be empty */
    FileFacts panel_file;                           /* as last seen */
    FileFacts read_file, seen_file; /* the input when it was opened, and as last seen */
    double panel_checked_s;
    uint64_t panel_revision; /* goes up when the panel must be painted anew */

    /* For the program to act on, and to clear. */
    bool dirty, has_new_alert, has_new_title, wants_screenshot, wants_quit;
    char copied[PATH_MAX]; /* for the clipboard */
    bool wants_reload, wants_picker;
    size_t notes_shown; /* of the loader's */
} Viewer;

void viewer_alert(Viewer *viewer, const Error *error);
void viewer_toast(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2);
/* The name of the input, without its folder. NULL if nothing is open. */
const char *viewer_name(const Viewer *viewer);

#endif
