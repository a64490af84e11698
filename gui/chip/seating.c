#include "gui/chip/seating.h"

#include <limits.h>
#include <string.h>

#include "gui/chip/words.h"

enum { MANY_USES = 3, MOST_TRACKS = 14, CLOSE_PITCH = 6, WIDE_PITCH = 8, UNSEATED = -1 };

#define FOR_EACH_CELL(cell, seating)                                                               \
    for (const Net *(cell) = (seating)->cells; (cell) < (seating)->cells + (seating)->count;       \
         (cell)++)

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Which input of `cell` it is, or -1. */
static int input_of(const Seating *seating, Net cell, Net net) {
    for (int i = 0; i < CELL_INPUTS; i++)
        if (seating->netlist->cells[cell].inputs[i] == net)
            return i;
    return -1;
}

static int row_of(const Seating *seating, int stage) {
    return stage ? 1 + (stage - 1) / seating->across : 0;
}

static bool is_in_stage(const Seating *seating, Net net, int stage) {
    return seating->seats[net].row != NO_ROW && seating->seats[net].stage == stage;
}

/* Whether the wire from a flip-flop to this cell leads back to it. Every loop has such a wire. */
static bool feeds_back(const Seating *seating, Net flop, Net cell) {
    bool seen[NETLIST_CAPACITY] = {false};
    Net stack[NETLIST_CAPACITY];
    size_t count = 0;
    if (netlist_is_slave(seating->netlist, flop))
        stack[count++] = flop;
    while (count) {
        const Net *inputs = seating->netlist->cells[stack[--count]].inputs;
        for (unsigned i = 0; i < CELL_INPUTS; i++)
            if (!seen[inputs[i]] && is_in_stage(seating, inputs[i], seating->seats[flop].stage)) {
                seen[inputs[i]] = true;
                stack[count++] = inputs[i];
            }
    }
    return seen[cell];
}

/* The first of the stages that it feeds, if they are few and in one row; or else 0. */
static int stage_served(const Seating *seating, Net net) {
    int first = UNSEATED, last = UNSEATED;
    FOR_EACH_CELL(cell, seating) {
        int stage = seating->seats[*cell].stage;
        if (input_of(seating, *cell, net) < 0 ||
            (stage == UNSEATED && feeds_back(seating, net, *cell)))
            continue;
        if (stage == UNSEATED)
            return UNSEATED;
        first = first == UNSEATED || stage < first ? stage : first;
        last = larger(last, stage);
    }
    bool is_shared = row_of(seating, first) != row_of(seating, last) ||
                     (seating->netlist->cells[net].kind == CELL_NOT && last > first);
    return first == UNSEATED || is_shared ? 0 : first;
}

static void form_stages(Seating *seating) {
    seating->stage_count = 1;
    FOR_EACH_CELL(cell, seating) {
        bool ends = seating->across && net_is_landmark(seating->netlist, *cell) &&
                    seating->stage_count < MAX_STAGES;
        seating->seats[*cell].stage = ends ? seating->stage_count++ : UNSEATED;
    }
    for (bool grew = seating->across; grew;) {
        grew = false;
        for (size_t i = seating->count; i-- > 0;) {
            Seat *seat = &seating->seats[seating->cells[i]];
            if (seat->stage != UNSEATED)
                continue;
            seat->stage = stage_served(seating, seating->cells[i]);
            grew |= seat->stage != UNSEATED;
        }
    }
    FOR_EACH_CELL(cell, seating) {
        Seat *seat = &seating->seats[*cell];
        seat->stage = larger(seat->stage, 0);
        seat->row = row_of(seating, seat->stage);
    }
    seating->row_count = row_of(seating, seating->stage_count - 1) + 1;
}

static void find_depths(Seating *seating) {
    bool grew = true;
    for (size_t pass = 0; grew && pass < seating->count; pass++) {
        grew = false;
        for (size_t i = seating->count * CELL_INPUTS; i-- > 0;) {
            Net cell = seating->cells[i / CELL_INPUTS];
            Net net = seating->netlist->cells[cell].inputs[i % CELL_INPUTS];
            const Seat *seat = &seating->seats[cell];
            if (!is_in_stage(seating, net, seat->stage) ||
                seating->seats[net].depth > seat->depth || feeds_back(seating, net, cell))
                continue;
            seating->seats[net].depth = seat->depth + 1;
            grew = true;
        }
    }
}

/* Shared gates that have nothing to do with each other stand side by side. */
static void spread_out(Seating *seating) {
    bool joined[NETLIST_CAPACITY] = {false};
    int deepest = -1;
    FOR_EACH_CELL(cell, seating) {
        for (unsigned i = 0; i < CELL_INPUTS && !seating->seats[*cell].stage; i++) {
            Net net = seating->netlist->cells[*cell].inputs[i];
            if (!is_in_stage(seating, net, 0))
                continue;
            joined[net] = joined[*cell] = true;
            deepest = larger(deepest, seating->seats[net].depth);
        }
    }
    for (size_t i = seating->count; i-- > 0;)
        if (!seating->seats[seating->cells[i]].stage && !joined[seating->cells[i]])
            seating->seats[seating->cells[i]].depth = ++deepest;
}

static Feed feed_of(const Seating *seating, Net cell, Net net, bool from_below) {
    const Seat *seat = &seating->seats[cell], *source = &seating->seats[net];
    int uses = 0;
    if (source->row != seat->row)
        return from_below ? FEED_RAIL : FEED_NAME;
    FOR_EACH_CELL(other, seating) {
        uses +=
            seating->seats[*other].stage != source->stage && input_of(seating, *other, net) >= 0;
    }
    if (from_below)
        return uses >= MANY_USES && seat->stage != source->stage ? FEED_RAIL : FEED_WIRE;
    bool is_far = seat->stage < source->stage || seat->stage > source->stage + 1;
    return is_far && net_is_landmark(seating->netlist, net) ? FEED_NAME : FEED_WIRE;
}

static void swap_inputs(Seat *seat, unsigned a, unsigned b) {
    Seat old = *seat;
    seat->inputs[a] = old.inputs[b];
    seat->feeds[a] = old.feeds[b];
    seat->inputs[b] = old.inputs[a];
    seat->feeds[b] = old.feeds[a];
}

/* Wires from the left come first, then names, and last the wires that come round from the right. */
static int rank_of(const Seating *seating, const Seat *seat, unsigned input) {
    const Seat *source = &seating->seats[seat->inputs[input]];
    if (seat->feeds[input] == FEED_NAME)
        return 2;
    return source->stage != seat->stage ? 1 : source->depth > seat->depth ? 0 : 3;
}

static void choose_feeds(Seating *seating, Net cell) {
    const Cell *gate = &seating->netlist->cells[cell];
    Seat *seat = &seating->seats[cell];
    seat->input_count = cell_inputs(gate, seat->inputs);
    for (unsigned i = 0; i < seat->input_count; i++) {
        seat->feeds[i] = feed_of(seating, cell, seat->inputs[i], i && cell_is_latch(gate));
        seating->seats[seat->inputs[i]].is_labelled |= seat->feeds[i] != FEED_WIRE;
        for (unsigned at = i; at && !cell_is_latch(gate) &&
                              rank_of(seating, seat, at) < rank_of(seating, seat, at - 1);
             at--)
            swap_inputs(seat, at, at - 1);
    }
}

int seating_input_y(const Seating *seating, Net cell, unsigned input) {
    return cell_is_latch(&seating->netlist->cells[cell])
               ? 0
               : 2 * (int)input + 1 - (int)seating->seats[cell].input_count;
}

bool seating_is_tall(const Seating *seating, Net cell) {
    return seating_input_y(seating, cell, 0) < -1;
}

/* Level with the highest input that it feeds, so that the wire runs straight. */
static int wish_of(const Seating *seating, Net net) {
    const Seat *own = &seating->seats[net];
    int wish = INT_MAX;
    FOR_EACH_CELL(cell, seating) {
        const Seat *seat = &seating->seats[*cell];
        for (unsigned i = 0; i < seat->input_count; i++)
            if (seat->inputs[i] == net && seat->stage == own->stage && seat->depth < own->depth)
                wish = smaller(wish, seat->y + seating_input_y(seating, *cell, i));
    }
    return wish == INT_MAX ? 0 : wish;
}

/* The cells of a stage at one depth. Returns how many. */
static size_t list_column(const Seating *seating, int stage, int depth, Net *column) {
    size_t count = 0;
    FOR_EACH_CELL(cell, seating) {
        if (seating->seats[*cell].stage == stage && seating->seats[*cell].depth == depth)
            column[count++] = *cell;
    }
    return count;
}

static void find_heights(Seating *seating, const Net *column, size_t count) {
    int wishes[NETLIST_CAPACITY];
    Net above = NET_LOW;
    for (size_t i = 0; i < count; i++)
        wishes[i] = wish_of(seating, column[i]);
    for (size_t seated = 0; seated < count; seated++) {
        size_t next = 0;
        for (size_t i = 1; i < count; i++)
            next = wishes[i] < wishes[next] ? i : next;
        Seat *seat = &seating->seats[column[next]];
        int pitch = seat->is_labelled || cell_is_latch(&seating->netlist->cells[above])
                        ? WIDE_PITCH
                        : CLOSE_PITCH;
        pitch +=
            seating_is_tall(seating, column[next]) || (above && seating_is_tall(seating, above));
        seat->y = above ? larger(wishes[next], seating->seats[above].y + pitch) : wishes[next];
        above = column[next];
        wishes[next] = INT_MAX;
    }
}

/* The room to the left of a column, for names and for upright wires. */
static int channel_width(const Seating *seating, const Net *column, size_t count) {
    int names = 0, tracks = 0;
    for (size_t i = 0; i < count; i++) {
        const Seat *seat = &seating->seats[column[i]];
        bool is_latch = cell_is_latch(&seating->netlist->cells[column[i]]);
        for (unsigned input = 0; input < (is_latch ? 1 : seat->input_count); input++) {
            if (seat->feeds[input] == FEED_NAME)
                names = larger(
                    names, (int)strlen(net_label(seating->netlist, seat->inputs[input]).text) + 3);
            else
                tracks++;
        }
    }
    return 2 + names + smaller(tracks, MOST_TRACKS);
}

/* How far a name above a gate reaches beyond either side. */
static int overhang(const Seating *seating, const Net *column, size_t count) {
    int most = 0;
    for (size_t i = 0; i < count; i++)
        if (seating->seats[column[i]].is_labelled)
            most = larger(
                most,
                ((int)strlen(net_label(seating->netlist, column[i]).text) - GATE_WIDTH - 2) / 2);
    return most;
}

/* Places count leftwards from the stage's right side, for now. Returns its width. */
static int arrange_stage(Seating *seating, int stage) {
    Net column[NETLIST_CAPACITY];
    int width = 0;
    size_t count;
    for (int depth = 0; (count = list_column(seating, stage, depth, column)); depth++) {
        int beyond = overhang(seating, column, count);
        find_heights(seating, column, count);
        width += beyond + GATE_WIDTH;
        for (size_t i = 0; i < count; i++)
            seating->seats[column[i]].x = -width;
        width += larger(beyond + 2, channel_width(seating, column, count));
    }
    return width;
}

/* Stages that lie above each other end at the same place. */
static void line_up(Seating *seating) {
    int ends[MAX_STAGES] = {0}, shared = arrange_stage(seating, 0);
    for (int stage = 1; stage < seating->stage_count; stage++) {
        int *end = &ends[(stage - 1) % seating->across];
        *end = larger(*end, arrange_stage(seating, stage));
    }
    for (int i = 1; i < seating->across; i++)
        ends[i] += ends[i - 1];
    seating->width = larger(shared, ends[larger(seating->across - 1, 0)]);
    FOR_EACH_CELL(cell, seating) {
        Seat *seat = &seating->seats[*cell];
        seat->x += seat->stage ? ends[(seat->stage - 1) % seating->across] : shared;
    }
}

/* A name of its own is shown, and so is one that another section reads. */
static void find_labels(Seating *seating) {
    for (size_t net = 0; net < seating->netlist->count; net++) {
        Seat *seat = &seating->seats[net];
        seat->is_labelled |=
            net_is_landmark(seating->netlist, (Net)net) || seating->netlist->cells[net].shows_label;
        for (unsigned i = 0; i < CELL_INPUTS && seat->row == NO_ROW; i++)
            seating->seats[seating->netlist->cells[net].inputs[i]].is_labelled = true;
    }
}

void seating_arrange(Seating *seating, const Netlist *netlist, unsigned section) {
    memset(seating, 0, sizeof *seating);
    seating->netlist = netlist;
    seating->across = (int)netlist->sections[section].across;
    for (size_t net = 0; net < netlist->count; net++) {
        if (netlist->cells[net].section == section && netlist->cells[net].kind > CELL_INPUT)
            seating->cells[seating->count++] = (Net)net;
        else
            seating->seats[net].row = NO_ROW;
    }
    form_stages(seating);
    find_depths(seating);
    spread_out(seating);
    FOR_EACH_CELL(cell, seating) {
        choose_feeds(seating, *cell);
    }
    find_labels(seating);
    line_up(seating);
}
