/* A circuit of simple gates and level-sensitive latches. Each net has one driver, so a net and
 * the cell that drives it share a number. */
#ifndef MODELS_GATES_NETLIST_H
#define MODELS_GATES_NETLIST_H

#include "base/error.h"
#include "base/numbers.h"

typedef uint16_t Net;

enum { NET_LOW, NET_HIGH, NETLIST_CAPACITY = 1536, CELL_INPUTS = 3, NET_NAME_SIZE = 24 };

typedef enum {
    CELL_CONSTANT,
    CELL_INPUT,
    CELL_BUF,
    CELL_NOT,
    CELL_AND,
    CELL_OR,
    CELL_NOR,
    CELL_XOR,
    CELL_LATCH_HIGH, /* D, gate, clear: follows D while the gate is high */
    CELL_LATCH_LOW,  /* likewise, while it is low */
    CELL_OPEN_DRAIN, /* pulls low while its input is high; reads high otherwise */
} CellKind;

typedef struct {
    CellKind kind;
    Net inputs[CELL_INPUTS]; /* unused ones are tied to the level that has no effect */
    bool is_output;
    bool is_master; /* the first latch of a flip-flop */
    uint8_t block, section;
    char name[NET_NAME_SIZE];  /* empty for a net that only joins two gates */
    char label[NET_NAME_SIZE]; /* what the pictures call it, if that is not its name */
    bool shows_label;          /* the label stands above its gate even if it has no name */
} Cell;

enum { MAX_BLOCKS = 32, MAX_SECTIONS = 64 };

/* A box of the block diagram. Only the pictures go by it. One without cells takes the outputs of
 * the block before it. */
typedef struct {
    const char *title;   /* NULL for pads */
    const char *about;   /* what it does and when, in two or three plain sentences */
    const char *watched; /* the net whose changes are stepped to, until the user picks another */
    /* For a block whose outputs count only at a command's eighth clock: the nets that are all high
     * just as that clock rises, and at no other time. The second is high only around it. */
    Net eighth_clock[4];
    struct {
        int x, y, w, h; /* a letter is about one wide */
    } place;
    const char *shows; /* globs for its nets and buses, between spaces; NULL for all of its nets */
    const char *known; /* a bus whose bit n is low while the nth bus shown is undefined */
    bool is_global;    /* it reaches nearly every block, so the diagram leaves its wires out */
    bool is_fast; /* it changes at single edges of the oscillator, between the steps of the scan */
    bool is_mirror; /* it sinks a current for each output */
} NetlistBlock;

/* Gates of one block that are drawn together. */
typedef struct {
    const char *title; /* may be NULL */
    unsigned across;   /* each named net ends a stage, with this many in a row; 0 for no stages */
    unsigned block;
} NetlistSection;

typedef struct {
    const char *name;
    NetlistBlock blocks[MAX_BLOCKS];
    NetlistSection sections[MAX_SECTIONS];
    unsigned block_count, section_count, section; /* the last is the one being added to */
    int64_t pad_low_ps, pad_release_ps;           /* of open-drain cells */
    size_t count;
    Cell cells[NETLIST_CAPACITY];
} Netlist;

void netlist_init(Netlist *netlist, const char *name);
/* The cells that are added from now on belong to it. */
void netlist_block(Netlist *netlist, NetlistBlock block);
/* Likewise within that block. Returns its number, for `netlist->section` to go back to. */
unsigned netlist_section(Netlist *netlist, const char *title, unsigned across);
Net netlist_add(Netlist *netlist, CellKind kind, Net a, Net b, Net c);
/* Gives the net a name. One that has a name already gets a buffer, which is returned. */
Net net_name(Netlist *netlist, Net net, const char *format, ...) PRINTF_LIKE(3);
/* Labels the net in the pictures, as the datasheet would. Its name stays as it is. */
Net net_mark(Netlist *netlist, Net net, const char *label);
Net net_input(Netlist *netlist, const char *name);
Net net_output(Netlist *netlist, Net net);
/* NET_LOW if there is none. */
Net netlist_find(const Netlist *netlist, const char *name);
/* Whether it is the second latch of a flip-flop. Its first input is then the master. */
bool netlist_is_slave(const Netlist *netlist, Net net);

static inline bool cell_is_latch(const Cell *cell) {
    return cell->kind == CELL_LATCH_HIGH || cell->kind == CELL_LATCH_LOW;
}

Net gate_not(Netlist *netlist, Net a);
Net gate_and(Netlist *netlist, Net a, Net b);
Net gate_and3(Netlist *netlist, Net a, Net b, Net c);
Net gate_or(Netlist *netlist, Net a, Net b);
Net gate_nor(Netlist *netlist, Net a, Net b);
Net gate_xor(Netlist *netlist, Net a, Net b);
Net latch_high(Netlist *netlist, Net d, Net gate, Net clear);
Net latch_low(Netlist *netlist, Net d, Net gate, Net clear);

#endif
