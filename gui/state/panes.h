/* Where everything is in the window. Drawing and the pointer both go by this. */
#ifndef GUI_STATE_PANES_H
#define GUI_STATE_PANES_H

#include "gui/state/actions.h"
#include "gui/state/wires.h"
#include "sim/history/decode.h"

enum { SMALLEST_WIDTH = 880, SMALLEST_HEIGHT = 600, PADDING = 16, TITLE_HEIGHT = 36 };

enum { ADDED_LANE_HEIGHT = 18, REMOVE_WIDTH = 24, BENCH_ROW_HEIGHT = 40 };

/* Each sizes a pane: the width of the inspector, the height of the strip, that of the inspector. */
typedef enum { BORDER_SIDE, BORDER_STRIP, BORDER_INSPECTOR, BORDER_COUNT } Border;

/* What the user has made of the panes. It outlasts their arranging. */
typedef struct {
    float sizes[BORDER_COUNT]; /* 0 until its border is dragged */
    size_t added_count;        /* of lanes */
    bool shows_chip;           /* the strip leaves it what room it can */
    bool hides_inspector;      /* the stage takes its place */
    bool has_serial;           /* firmware has printed something */
    bool has_bench;
} PaneLayout;

/* What a capture lacks has no size. */
typedef struct {
    PaneLayout layout;
    bool stale; /* the layout has changed, and the next tick arranges them anew */
    Rect window, header, stage, serial, bench, transport, strip, inspector, findings;
    Rect buttons[ACTION_COUNT];
    Rect clock;

    Rect plot; /* the part of the strip that time runs across, from the ruler to the last lane */
    Rect ruler, fault_lane, wires, added, decode_lanes[LEVEL_COUNT], overview;
    WireLanes wire_lanes; /* within `wires` */

    Rect tabs[MAX_PARTS]; /* none for a lone chip */
    Rect state;           /* the inspector's read-outs */
    Rect controls;        /* below them: the knob's row or the keys */
    Rect knob, keys[PANEL_MAX_KEYS];
    Rect rows; /* of the findings */
} Panes;

/* `config` is NULL while there is no capture. */
void panes_arrange(Panes *panes, float width, float height, const BoardConfig *config,
                   unsigned part);
/* Arranges anew what follows the selected part. Nothing else moves. */
void panes_show_part(Panes *panes, const Panel *panel, unsigned part);
/* A line, with no thickness. */
Rect panes_border(const Panes *panes, Border border);
/* Whether the keys are laid out as the chip's matrix, and not in the order the panel lists them. */
bool panes_keys_are_matrix(const PanelPart *part);

#endif
