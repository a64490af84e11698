#include "models/pt6961/netlist.h"

#include "models/gates/blocks.h"
#include "models/pt6961/netlist_scan.h"
#include "models/pt6961/netlist_serial.h"

static void pads(Netlist *n, Pt6961Nets *nets) {
    static const char *const key_lines[MAX_KEY_LINES] = {"K1", "K2", "K3"};
    netlist_block(n, (NetlistBlock){.place = {0, 15, 8, 4}});
    nets->pins[PIN_CLK] = net_input(n, "CLK");
    netlist_block(n, (NetlistBlock){.place = {0, 2, 8, 4}});
    nets->pins[PIN_DATA] = net_input(n, "DIN");
    netlist_block(n, (NetlistBlock){.place = {0, 10, 8, 4}});
    nets->pins[PIN_SELECT] = net_input(n, "STB");
    netlist_block(n, (NetlistBlock){.place = {61, 44, 8, 4}});
    nets->osc = net_input(n, "OSC");
    netlist_block(n, (NetlistBlock){.place = {191, 58, 13, 4}});
    for (unsigned line = 0; line < nets->matrix->key_lines; line++)
        nets->key_lines[line] =
            net_input(n, key_lines[(nets->matrix->first_key_line - 1 + line) % MAX_KEY_LINES]);
    netlist_block(
        n, (NetlistBlock){.title = "Power-on reset",
                          .about = "POR is high while there is no supply. It puts the registers "
                                   "and the scan in their first state, with the display off.",
                          .place = {15, 33, 18, 8},
                          .is_global = true});
    nets->pins[PIN_VDD] = net_input(n, "VDD");
    nets->power_on_reset = net_name(n, gate_not(n, nets->pins[PIN_VDD]), "POR");
}

/* The bit of the key RAM that the byte and bit counters point at. */
static Net key_multiplexer(Netlist *n, const Pt6961Nets *nets) {
    unsigned bytes = pt6961_key_bytes(nets->matrix), bits = 8;
    Net at_bit[8], columns[8], terms[MAX_KEY_BYTES];
    while (nets->key_ram[bits - 1] == NET_LOW)
        bits--;
    netlist_section(n, "Bit decoder", 8);
    decoder(n, nets->bit_count, 3, at_bit, bits);
    for (unsigned bit = 0; bit < bits; bit++)
        net_name(n, at_bit[bit], "AT_BIT%u", bit);
    netlist_section(n, "Multiplexer", 4);
    size_t used = 0;
    for (unsigned bit = 0; bit < bits; bit++) {
        if (nets->key_ram[bit] == NET_LOW)
            continue;
        for (unsigned byte = 0; byte < bytes; byte++)
            terms[byte] = gate_and(n, nets->reply_bytes[byte], nets->key_ram[byte * 8 + bit]);
        columns[used++] =
            net_name(n, gate_and(n, at_bit[bit], any_of(n, terms, bytes)), "PICK%u", bit);
    }
    return net_name(n, any_of(n, columns, used), "KEY_BIT");
}

static void data_output(Netlist *n, Pt6961Nets *nets) {
    netlist_block(
        n, (NetlistBlock){
               .title = "Key data output",
               .about = "After a read command, the byte and bit counters pick one bit of the key "
                        "RAM. At each fall of CLK, DOUT is pulled low for a 0 or let go for a 1.",
               .watched = "DOUT_PULL",
               .place = {15, 53, 27, 10},
               .shows = "KEY_BIT DOUT_PULL"});
    unsigned output = netlist_section(n, "Output", 0);
    Net key_bit = key_multiplexer(n, nets);
    n->section = output;
    Net sending = any_of(n, nets->reply_bytes, pt6961_key_bytes(nets->matrix));
    Flop pull = flop_falling(n, nets->pins[PIN_CLK], nets->idle);
    flop_connect(n, pull, gate_and(n, sending, gate_not(n, key_bit)));
    nets->dout_pull = flop_name(n, pull, "DOUT_PULL");
    Net pad = netlist_add(n, CELL_OPEN_DRAIN, nets->dout_pull, NET_LOW, NET_LOW);
    nets->pins[PIN_DOUT] = net_output(n, net_name(n, pad, "DOUT"));
    netlist_block(n, (NetlistBlock){.place = {0, 56, 8, 4}, .shows = "DOUT"});
    n->pad_low_ps = PT6961_DOUT_LOW_PS;
    n->pad_release_ps = PT6961_DOUT_RELEASE_PS;
}

void pt6961_build(Netlist *netlist, const Chip *chip, Pt6961Nets *nets) {
    *nets = (Pt6961Nets){.matrix = &chip->matrix,
                         .takes_data_after_command = chip->takes_data_after_command};
    netlist_init(netlist, chip->name);
    pads(netlist, nets);
    pt6961_build_serial(netlist, nets);
    pt6961_build_scan(netlist, nets);
    if (chip->matrix.key_scans)
        data_output(netlist, nets);
}
