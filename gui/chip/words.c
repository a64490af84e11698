#include "gui/chip/words.h"

#include "base/text.h"

Label net_lane_name(const Netlist *netlist, Net net) {
    const char *name = netlist->cells[net].name;
    return name[0] ? label_of("%s", name) : label_of("n%u", net);
}

Label net_label(const Netlist *netlist, Net net) {
    const Cell *cell = &netlist->cells[net], *input = &netlist->cells[cell->inputs[0]];
    if (net <= NET_HIGH)
        return label_of("%u", net);
    if (cell->label[0])
        return label_of("%s", cell->label);
    return !cell->name[0] && cell->kind == CELL_NOT && input->name[0] ? label_of("/%s", input->name)
                                                                      : net_lane_name(netlist, net);
}

void label_unnamed_nets(Netlist *netlist) {
    /* A search backwards from all named nets at once, so each net is claimed by the nearest. */
    Net queue[NETLIST_CAPACITY], owners[NETLIST_CAPACITY] = {0};
    unsigned claimed[NETLIST_CAPACITY] = {0};
    size_t queued = 0;
    for (size_t net = 0; net < netlist->count; net++)
        if (netlist->cells[net].name[0])
            queue[queued++] = owners[net] = (Net)net;
    for (size_t at = 0; at < queued * CELL_INPUTS; at++) {
        Net reader = queue[at / CELL_INPUTS], owner = owners[reader];
        Net net = netlist->cells[reader].inputs[at % CELL_INPUTS];
        Cell *cell = &netlist->cells[net];
        if (net <= NET_HIGH || owners[net])
            continue;
        owners[net] = owner;
        queue[queued++] = net;
        if (!cell->label[0] && net_label(netlist, net).text[0] != '/')
            append(cell->label, sizeof cell->label, "%s.%u", netlist->cells[owner].name,
                   ++claimed[owner]);
    }
}

bool net_is_landmark(const Netlist *netlist, Net net) {
    return netlist->cells[net].name[0] && !netlist->cells[net].is_master;
}

unsigned cell_inputs(const Cell *cell, Net inputs[CELL_INPUTS]) {
    Net idle = cell->kind == CELL_AND ? NET_HIGH : NET_LOW;
    unsigned count = 0;
    for (unsigned i = 0; i < CELL_INPUTS && cell->kind > CELL_INPUT; i++)
        if (i == 0 || cell->inputs[i] != idle)
            inputs[count++] = cell->inputs[i];
    return count;
}

CellKind cell_acts_as(const Cell *cell) {
    Net inputs[CELL_INPUTS];
    return cell->kind == CELL_AND && cell_inputs(cell, inputs) == 1 ? CELL_BUF : cell->kind;
}

void append_nets(const Netlist *netlist, const Net *nets, size_t count, size_t most,
                 char words[WORDS_SIZE]) {
    for (size_t i = 0; i < count && i < most; i++)
        append(words, WORDS_SIZE, "%s%s", i ? ", " : "", net_label(netlist, nets[i]).text);
    if (count > most)
        append(words, WORDS_SIZE, " and %zu more", count - most);
}

static void append_driver(const Netlist *netlist, const Cell *cell, char words[WORDS_SIZE]) {
    static const char *const kinds[] = {[CELL_CONSTANT] = "a constant",
                                        [CELL_INPUT] = "an input",
                                        [CELL_BUF] = "buffer of ",
                                        [CELL_NOT] = "NOT of ",
                                        [CELL_AND] = "AND of ",
                                        [CELL_OR] = "OR of ",
                                        [CELL_NOR] = "NOR of ",
                                        [CELL_XOR] = "XOR of ",
                                        [CELL_LATCH_HIGH] = "latch of ",
                                        [CELL_LATCH_LOW] = "latch of ",
                                        [CELL_OPEN_DRAIN] = "open drain, pulled low by "};
    Net inputs[CELL_INPUTS] = {0};
    unsigned count = cell_inputs(cell, inputs);
    append(words, WORDS_SIZE, "%s", kinds[cell_acts_as(cell)]);
    append_nets(netlist, inputs, cell_is_latch(cell) ? 1 : count, CELL_INPUTS, words);
    if (cell_is_latch(cell))
        append(words, WORDS_SIZE, ", open while %s is %s", net_label(netlist, inputs[1]).text,
               cell->kind == CELL_LATCH_HIGH ? "high" : "low");
    if (cell_is_latch(cell) && count == CELL_INPUTS)
        append(words, WORDS_SIZE, ", cleared by %s", net_label(netlist, inputs[2]).text);
}

/* The cells that a net feeds. Those without a name stand aside for the named ones beyond them, if
 * it looks `through` them. Returns how many. */
static size_t list_driven(const Netlist *netlist, Net net, bool through, Net *driven) {
    bool seen[NETLIST_CAPACITY] = {false};
    Net queue[NETLIST_CAPACITY + 1] = {net};
    size_t count = 0;
    for (size_t at = 0, queued = 1; at < queued; at++) {
        for (size_t i = 0; i < netlist->count; i++) {
            const Net *inputs = netlist->cells[i].inputs;
            if (seen[i] ||
                (inputs[0] != queue[at] && inputs[1] != queue[at] && inputs[2] != queue[at]))
                continue;
            seen[i] = true;
            if (through && !netlist->cells[i].name[0])
                queue[queued++] = (Net)i;
            else
                driven[count++] = (Net)i;
        }
    }
    return count;
}

void net_words(const Netlist *netlist, Net net, char words[WORDS_SIZE]) {
    Net driven[NETLIST_CAPACITY];
    size_t count = list_driven(netlist, net, false, driven);
    bool are_named = true;
    words[0] = '\0';
    append_driver(netlist, &netlist->cells[net], words);
    if (netlist->cells[net].is_output)
        append(words, WORDS_SIZE, "; drives its pin");
    if (count)
        append(words, WORDS_SIZE, netlist->cells[net].is_output ? ", " : "; drives ");
    append_nets(netlist, driven, count, 3, words);
    for (size_t i = 0; i < count; i++)
        are_named &= netlist->cells[driven[i]].name[0] != '\0';
    count = are_named ? 0 : list_driven(netlist, net, true, driven);
    append(words, WORDS_SIZE, "%s", count ? ", on the way to " : "");
    append_nets(netlist, driven, count, 3, words);
}
