#include "models/gates/netlist.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void netlist_init(Netlist *netlist, const char *name) {
    memset(netlist, 0, sizeof *netlist);
    netlist->name = name;
    netlist->count = 2; /* NET_LOW and NET_HIGH */
}

void netlist_block(Netlist *netlist, NetlistBlock block) {
    assert(netlist->block_count < MAX_BLOCKS);
    netlist->blocks[netlist->block_count++] = block;
    netlist_section(netlist, NULL, 0);
}

unsigned netlist_section(Netlist *netlist, const char *title, unsigned across) {
    assert(netlist->section_count < MAX_SECTIONS);
    netlist->section = netlist->section_count++;
    netlist->sections[netlist->section] = (NetlistSection){title, across, netlist->block_count - 1};
    return netlist->section;
}

Net netlist_add(Netlist *netlist, CellKind kind, Net a, Net b, Net c) {
    assert(netlist->count < NETLIST_CAPACITY); /* sizes do not depend on input */
    netlist->cells[netlist->count] = (Cell){.kind = kind,
                                            .inputs = {a, b, c},
                                            .block = (uint8_t)(netlist->block_count - 1),
                                            .section = (uint8_t)netlist->section};
    return (Net)netlist->count++;
}

Net net_name(Netlist *netlist, Net net, const char *format, ...) {
    if (net <= NET_HIGH || netlist->cells[net].name[0])
        net = netlist_add(netlist, CELL_BUF, net, NET_LOW, NET_LOW);
    va_list args;
    va_start(args, format);
    vsnprintf(netlist->cells[net].name, NET_NAME_SIZE, format, args);
    va_end(args);
    return net;
}

Net net_mark(Netlist *netlist, Net net, const char *label) {
    snprintf(netlist->cells[net].label, NET_NAME_SIZE, "%s", label);
    netlist->cells[net].shows_label = true;
    return net;
}

Net net_input(Netlist *netlist, const char *name) {
    return net_name(netlist, netlist_add(netlist, CELL_INPUT, NET_LOW, NET_LOW, NET_LOW), "%s",
                    name);
}

Net net_output(Netlist *netlist, Net net) {
    netlist->cells[net].is_output = true;
    return net;
}

Net netlist_find(const Netlist *netlist, const char *name) {
    for (size_t net = 0; net < netlist->count; net++)
        if (strcmp(netlist->cells[net].name, name) == 0)
            return (Net)net;
    return NET_LOW;
}

bool netlist_is_slave(const Netlist *netlist, Net net) {
    return netlist->cells[netlist->cells[net].inputs[0]].is_master;
}

Net gate_not(Netlist *netlist, Net a) {
    return netlist_add(netlist, CELL_NOT, a, NET_LOW, NET_LOW);
}

Net gate_and(Netlist *netlist, Net a, Net b) {
    return gate_and3(netlist, a, b, NET_HIGH);
}

Net gate_and3(Netlist *netlist, Net a, Net b, Net c) {
    return netlist_add(netlist, CELL_AND, a, b, c);
}

Net gate_or(Netlist *netlist, Net a, Net b) {
    return netlist_add(netlist, CELL_OR, a, b, NET_LOW);
}

Net gate_nor(Netlist *netlist, Net a, Net b) {
    return netlist_add(netlist, CELL_NOR, a, b, NET_LOW);
}

Net gate_xor(Netlist *netlist, Net a, Net b) {
    return netlist_add(netlist, CELL_XOR, a, b, NET_LOW);
}

Net latch_high(Netlist *netlist, Net d, Net gate, Net clear) {
    return netlist_add(netlist, CELL_LATCH_HIGH, d, gate, clear);
}

Net latch_low(Netlist *netlist, Net d, Net gate, Net clear) {
    return netlist_add(netlist, CELL_LATCH_LOW, d, gate, clear);
}
