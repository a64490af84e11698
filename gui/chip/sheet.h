/* A drawing of a netlist, as a list of marks. It is measured in units, about a letter's width. */
#ifndef GUI_CHIP_SHEET_H
#define GUI_CHIP_SHEET_H

#include "gui/state/rect.h"
#include "models/gates/netlist.h"

/* In the order they are painted. */
typedef enum {
    MARK_FRAME, /* around a block's gates */
    MARK_WIRE,  /* with no width or no height */
    MARK_DOT,
    MARK_BOX, /* a block of the diagram */
    MARK_ARROW,
    MARK_GATE,
    /* Parts of the current mirror. Each glows while the output on its net sinks a current; the net
     * of the reference is NET_HIGH. */
    MARK_MIRROR_RAIL,
    MARK_TRANSISTOR,
    MARK_LED,
    MARK_PIN,      /* its name, with its voltage and current below */
    MARK_SINK,     /* an output in short: its name and its current */
    MARK_SUPPLY,   /* VLED, in volts */
    MARK_CURRENTS, /* what that mirror takes and gives, in words */
    MARK_CAPTION,
    MARK_NAME, /* of a net, in the middle of its place; of a bus, with its value */
    MARK_LAMP,
    MARK_NUMBER, /* the value of a bus. Its net, if it has one, is low while that is undefined. */
} MarkKind;

typedef enum { HEADING_RIGHT, HEADING_DOWN, HEADING_LEFT, HEADING_UP } Heading;

/* The nets of a bus, least significant first, within the sheet's pool. */
typedef struct {
    uint16_t first, count;
} Bundle;

typedef struct {
    MarkKind kind;
    Rect rect;
    Net net;         /* if it stands for one */
    Bundle bundle;   /* if it stands for several */
    unsigned block;  /* that it lies in; for a bus, where it comes from */
    Heading heading; /* of an arrow */
    bool is_terse;   /* a number without its name */
    const char *caption;
    char text[NET_NAME_SIZE];
} Mark;

/* All zeros is empty. */
typedef struct {
    Mark *marks;
    size_t count, capacity;
    Net pool[2 * NETLIST_CAPACITY];
    size_t pooled;
    Rect bounds, blocks[MAX_BLOCKS];
    unsigned block;  /* that marks are being added to */
    bool incomplete; /* memory ran out, or a wire found no way */
} ChipSheet;

void sheet_release(ChipSheet *sheet);
/* `text` may be NULL. */
void sheet_add(ChipSheet *sheet, Mark mark, const char *text);
Bundle sheet_bundle(ChipSheet *sheet, const Net *nets, size_t count);
/* Those of its bundle, or else its one net. */
const Net *sheet_nets(const ChipSheet *sheet, const Mark *mark);
/* Puts the marks in the order of painting. */
void sheet_finish(ChipSheet *sheet);
/* The topmost mark, of the kinds up to `last`, within `reach` of a point. NULL if there is none. */
const Mark *sheet_mark_at(const ChipSheet *sheet, float x, float y, float reach, MarkKind last);

#endif
