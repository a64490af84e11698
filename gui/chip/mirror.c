/* All outputs are built alike, and 35 of them in full would be too small to read. So the first few
 * are drawn in full beside the reference, and the rest are listed below with their currents. */
#include "gui/chip/mirror.h"

enum { IN_FULL = 8, REFERENCE_X = 16, FIRST_X = 54, PITCH = 19, WIDTH = 204, LISTED_A_ROW = 14 };
/* The heights of an output's parts, from the supply down. */
enum {
    VLED_Y = 9,
    LED_Y = 12,
    PIN_Y = 16,
    SWITCH_Y = 22,
    COPY_Y = 28,
    GATES_Y = 32,
    GROUND_Y = 35
};
/* From a transistor's middle to the ends of its leads. */
enum { LEAD = 2, GATE_LEAD = 3 };

static void add(ChipSheet *sheet, MarkKind kind, Net net, Rect rect) {
    sheet_add(sheet, (Mark){kind, rect, .net = net}, NULL);
}

static void add_words(ChipSheet *sheet, float x, float y, const char *words) {
    sheet_add(sheet, (Mark){MARK_NAME, .rect = {x, y, 0, 0}}, words);
}

/* What the reference and an output share: a pin, and a transistor to ground on the gate line. */
static void add_branch(ChipSheet *sheet, Net net, float x, const char *pin) {
    sheet_add(sheet, (Mark){MARK_PIN, {x + 1, PIN_Y - 1, 14, 2}, .net = net}, pin);
    add(sheet, MARK_DOT, net, (Rect){x, PIN_Y, 0, 0});
    add(sheet, MARK_TRANSISTOR, net, (Rect){x, COPY_Y, 0, 0});
    add(sheet, MARK_MIRROR_RAIL, net, (Rect){x, COPY_Y + LEAD, 0, GROUND_Y - COPY_Y - LEAD});
    add(sheet, MARK_MIRROR_RAIL, NET_HIGH, (Rect){x - GATE_LEAD, COPY_Y, 0, GATES_Y - COPY_Y});
    add(sheet, MARK_DOT, NET_HIGH, (Rect){x - GATE_LEAD, GATES_Y, 0, 0});
    add_words(sheet, x + 6, COPY_Y, net == NET_HIGH ? "reference" : "x gain   ");
}

static void add_output(ChipSheet *sheet, Net net, float x, const char *pin) {
    add_branch(sheet, net, x, pin);
    add(sheet, MARK_MIRROR_RAIL, net, (Rect){x, VLED_Y, 0, SWITCH_Y - LEAD - VLED_Y});
    add(sheet, MARK_LED, net, (Rect){x, LED_Y, 0, 0});
    add(sheet, MARK_TRANSISTOR, net, (Rect){x, SWITCH_Y, 0, 0});
    add(sheet, MARK_MIRROR_RAIL, net, (Rect){x, SWITCH_Y + LEAD, 0, COPY_Y - SWITCH_Y - 2 * LEAD});
    sheet_add(sheet,
              (Mark){MARK_LAMP, {x - GATE_LEAD - 6.5F, SWITCH_Y - 1.3F, 6.5F, 2.6F}, .net = net},
              "latch");
    add_words(sheet, x + 4.2F, SWITCH_Y + 0.5F, "switch");
}

/* Its drain is tied to its gate, so the gate line settles where it passes the pin's current. */
static void add_reference(ChipSheet *sheet) {
    const float x = REFERENCE_X, tie_y = COPY_Y - 4, end = FIRST_X + PITCH * (IN_FULL - 1);
    add_branch(sheet, NET_HIGH, x, "BRIGHTNESS");
    add_words(sheet, x, LED_Y - 1.5F, "from VDD, by a resistor");
    add(sheet, MARK_MIRROR_RAIL, NET_HIGH, (Rect){x, LED_Y, 0, COPY_Y - LEAD - LED_Y});
    add(sheet, MARK_MIRROR_RAIL, NET_HIGH, (Rect){x - GATE_LEAD, tie_y, GATE_LEAD, 0});
    add(sheet, MARK_MIRROR_RAIL, NET_HIGH, (Rect){x - GATE_LEAD, tie_y, 0, COPY_Y - tie_y});
    add(sheet, MARK_MIRROR_RAIL, NET_HIGH, (Rect){x - GATE_LEAD, GATES_Y, end - x, 0});
    add_words(sheet, x + 20, GATES_Y - 1.3F, "one gate line for all");
    add(sheet, MARK_MIRROR_RAIL, NET_LOW, (Rect){x, GROUND_Y, end - x, 0});
    add_words(sheet, x - 4, GROUND_Y, "ground");
    add(sheet, MARK_MIRROR_RAIL, NET_LOW, (Rect){FIRST_X - 4, VLED_Y, end - FIRST_X + 4, 0});
    add(sheet, MARK_SUPPLY, NET_LOW, (Rect){FIRST_X - 16, VLED_Y - 1, 12, 2});
}

Rect mirror_lay_out(ChipSheet *sheet, const Netlist *netlist) {
    Rect listed = {2, GROUND_Y + 1.5F, WIDTH - 4, 6};
    unsigned count = 0;
    add(sheet, MARK_CURRENTS, NET_LOW, (Rect){2, 4, WIDTH, 3});
    add_reference(sheet);
    for (Net net = 0; net < netlist->count; net++) {
        const Cell *cell = &netlist->cells[net];
        if (!cell->is_output)
            continue;
        unsigned index = count - IN_FULL;
        if (count < IN_FULL)
            add_output(sheet, net, (float)(FIRST_X + PITCH * count), cell->name);
        else
            sheet_add(sheet,
                      (Mark){MARK_SINK,
                             rect_cell(listed, index % LISTED_A_ROW, LISTED_A_ROW,
                                       index / LISTED_A_ROW, 2),
                             .net = net},
                      cell->name);
        count++;
    }
    return (Rect){0, 0, WIDTH, rect_bottom(listed) + 1};
}
