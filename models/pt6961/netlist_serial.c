#include "models/pt6961/netlist_serial.h"

#include "base/units.h"
#include "models/gates/blocks.h"

/* A transfer needs STB to fall, so it must first have been seen high. */
static void strobe_logic(Netlist *n, Pt6961Nets *nets) {
    netlist_block(
        n, (NetlistBlock){.title = "Serial interface",
                          .about = "While STB is low, each rise of CLK shifts DIN in, lowest bit "
                                   "first, and counts it. Every eighth rise gives BYTE_CLK, on "
                                   "which the rest of the chip takes the byte.",
                          .watched = "BYTE_CLK",
                          .place = {15, 7, 22, 13},
                          .shows = "SHIFT BIT IDLE BYTE_CLK"});
    netlist_section(n, "Strobe", 0);
    Net stb = nets->pins[PIN_SELECT];
    nets->armed = net_name(n, latch_high(n, NET_HIGH, stb, nets->power_on_reset), "ARMED");
    nets->idle = net_name(n, gate_or(n, stb, gate_not(n, nets->armed)), "IDLE");
}

/* STB does not clear it: a RAM latch may still be open when STB rises. */
static void shift_register(Netlist *n, Pt6961Nets *nets) {
    netlist_section(n, "Shift register", 8);
    Net d = nets->pins[PIN_DATA];
    for (unsigned bit = 8; bit-- > 0;) {
        Flop stage = flop_rising(n, nets->pins[PIN_CLK], nets->power_on_reset);
        flop_connect(n, stage, d);
        nets->byte[bit] = d;
        d = nets->shift[bit] = flop_name(n, stage, "SHIFT%u", bit);
    }
}

static void bit_counter(Netlist *n, Pt6961Nets *nets) {
    Flop flops[3];
    Net next[3];
    netlist_section(n, "Bit counter", 4);
    for (unsigned bit = 0; bit < 3; bit++) {
        flops[bit] = flop_rising(n, nets->pins[PIN_CLK], nets->idle);
        nets->bit_count[bit] = flop_name(n, flops[bit], "BIT%u", bit);
    }
    increment(n, nets->bit_count, 3, NET_HIGH, next);
    for (unsigned bit = 0; bit < 3; bit++)
        flop_connect(n, flops[bit], next[bit]);
    Net last = all_of(n, nets->bit_count, 3);
    nets->byte_clock =
        net_name(n, clock_gate(n, nets->pins[PIN_CLK], last, nets->power_on_reset), "BYTE_CLK");
}

static void command_decoder(Netlist *n, Pt6961Nets *nets) {
    static const char *const names[4] = {"MODE", "DATA", "CONTROL", "ADDRESS"};
    netlist_block(
        n, (NetlistBlock){
               .title = "Command decoder, read at clock 8 only",
               .about =
                   "The first byte after STB falls is a command, and its top bits B7 B6 say which: "
                   "00 display mode, 01 data setting, 10 display control, 11 address. They arrive "
                   "last, so as the eighth clock rises B7 is on DIN and B6 in SHIFT7. Only then "
                   "does the CMD line that is high make its register take the byte.",
               .eighth_clock = {nets->pins[PIN_CLK], n->cells[nets->byte_clock].inputs[1],
                                nets->bit_count[0]},
               .place = {59, 0, 43, 12},
               .shows = "CMD_* *_PHASE"});
    unsigned first = netlist_section(n, "Is this byte a command?", 4);
    Flop seen = flop_rising(n, nets->byte_clock, nets->idle);
    nets->seen = flop_name(n, seen, "SEEN_BYTE");
    Flop chain = {NET_LOW, NET_LOW};
    if (!nets->takes_data_after_command) {
        chain = flop_rising(n, nets->byte_clock, nets->idle);
        nets->chain = flop_name(n, chain, "CHAIN");
    }

    Net top_bits[4];
    unsigned which = netlist_section(n, "Which one? B7 is on DIN, and B6 in SHIFT7", 4);
    decoder(n, &nets->byte[6], 2, top_bits, 4);
    for (unsigned i = 0; i < 4; i++)
        net_mark(n, net_name(n, top_bits[i], "TOP_BITS%u", i),
                 label_of("B7 B6 = %u%u", i / 2, i % 2).text);
    n->section = first;
    Net chained = gate_and(n, nets->chain, top_bits[COMMAND_ADDRESS]);
    nets->command = net_name(n, gate_or(n, gate_not(n, nets->seen), chained), "COMMAND");
    n->blocks[n->block_count - 1].eighth_clock[3] = nets->command;
    n->section = which;
    for (unsigned i = 0; i < 4; i++)
        nets->commands[i] =
            net_name(n, gate_and(n, nets->command, top_bits[i]), "CMD_%s", names[i]);

    n->section = first;
    flop_connect(n, seen, NET_HIGH);
    nets->write_command = net_name(
        n, gate_and(n, nets->commands[COMMAND_DATA], gate_not(n, nets->byte[1])), "WRITE_CMD");
    if (nets->chain)
        flop_connect(n, chain, nets->write_command);
}

/* Set by a byte, and held for the rest of the transfer. */
static Net transfer_flag(Netlist *n, const Pt6961Nets *nets, Net set, const char *name) {
    Flop flag = flop_rising(n, nets->byte_clock, nets->idle);
    flop_connect(n, flag, gate_or(n, flag.q, set));
    return flop_name(n, flag, "%s", name);
}

static void sequencer(Netlist *n, Pt6961Nets *nets) {
    netlist_section(n, "What follows it", 3);
    Net token = net_name(n, gate_and(n, nets->commands[COMMAND_DATA], nets->byte[1]), "READ_CMD");
    Net data_follows = nets->commands[COMMAND_ADDRESS];
    if (nets->takes_data_after_command)
        data_follows = gate_or(n, data_follows, nets->write_command);
    nets->data = transfer_flag(n, nets, data_follows, "DATA_PHASE");
    nets->reply = transfer_flag(n, nets, token, "REPLY_PHASE");
    netlist_section(n, "Bytes of the reply", MAX_KEY_BYTES);
    for (unsigned i = 0; i < pt6961_key_bytes(nets->matrix); i++) {
        Flop stage = flop_rising(n, nets->byte_clock, nets->idle);
        flop_connect(n, stage, token);
        token = nets->reply_bytes[i] = flop_name(n, stage, "REPLY_BYTE%u", i + 1);
    }
}

static Flop register_bit(Netlist *n, const Pt6961Nets *nets, Net load, Net d) {
    Flop flop = flop_rising(n, nets->byte_clock, nets->power_on_reset);
    flop_connect(n, flop, mux(n, load, flop.q, d));
    return flop;
}

static void data_setting_register(Netlist *n, Pt6961Nets *nets) {
    static const char *const names[4] = {NULL, "READ", "FIXED", "TEST"};
    netlist_block(
        n,
        (NetlistBlock){
            .title = "Control registers",
            .about =
                "At a command's eighth clock, the register that the decoder picks takes the byte's "
                "low bits. The others keep theirs. A change of mode also turns the display off.",
            .watched = "BYTE_CLK",
            .place = {59, 25, 43, 12},
            .shows = "READ FIXED TEST MODE DIM DISPLAY_ON"});
    netlist_section(n, "Data setting", 3);
    for (unsigned bit = 1; bit < 4; bit++) {
        Flop flop = register_bit(n, nets, nets->commands[COMMAND_DATA], nets->byte[bit]);
        nets->data_setting[bit] = flop_name(n, flop, "%s", names[bit]);
    }
}

/* A bit that powers up at 1 is stored inverted. Returns a net that is high when the mode will
 * change. */
static Net mode_register(Netlist *n, Pt6961Nets *nets) {
    Net load = nets->matrix->documented_modes ? nets->commands[COMMAND_MODE] : NET_LOW;
    Net differs[2];
    netlist_section(n, "Display mode", 3);
    for (unsigned bit = 0; bit < 2; bit++) {
        bool inverted = bit_of(nets->matrix->power_on_mode, bit);
        Flop flop =
            register_bit(n, nets, load, inverted ? gate_not(n, nets->byte[bit]) : nets->byte[bit]);
        nets->mode[bit] = net_name(n, inverted ? gate_not(n, flop.q) : flop.q, "MODE%u", bit);
        differs[bit] = gate_xor(n, nets->mode[bit], nets->byte[bit]);
    }
    return net_name(n, gate_and(n, load, any_of(n, differs, 2)), "MODE_CHANGE");
}

static void control_register(Netlist *n, Pt6961Nets *nets, Net mode_change) {
    Net load = nets->commands[COMMAND_CONTROL];
    netlist_section(n, "Display control", 3);
    for (unsigned bit = 0; bit < 3; bit++)
        nets->dimming[bit] =
            flop_name(n, register_bit(n, nets, load, nets->byte[bit]), "DIM%u", bit);
    Net turn_on = gate_and(n, load, nets->byte[3]);
    Flop on = register_bit(n, nets, gate_or(n, load, mode_change), turn_on);
    nets->on = flop_name(n, on, "DISPLAY_ON");
}

/* One bit wider than an address, so that it stops past the end and does not wrap. */
static void address_counter(Netlist *n, Pt6961Nets *nets) {
    Flop flops[ADDRESS_BITS];
    Net next[ADDRESS_BITS];
    netlist_block(
        n, (NetlistBlock){
               .title = "Address counter",
               .about =
                   "An address command loads the counter. Each data byte is written there and then "
                   "adds one, unless FIXED is set. Past the end of the RAM nothing is written.",
               .watched = "BYTE_CLK",
               .place = {122, 0, 35, 11},
               .shows = "ADDR WRITE COUNT"});
    unsigned storage = netlist_section(n, "Register", 3);
    for (unsigned bit = 0; bit < ADDRESS_BITS; bit++) {
        flops[bit] = flop_rising(n, nets->byte_clock, nets->power_on_reset);
        nets->address[bit] = flop_name(n, flops[bit], "ADDR%u", bit);
    }
    netlist_section(n, "Within the RAM?", 0);
    Net valid = at_most(n, nets->address, ADDRESS_BITS, pt6961_ram_bytes(nets->matrix) - 1);
    nets->write = net_name(n, gate_and(n, nets->data, valid), "WRITE");
    Net count = net_name(n, gate_and(n, nets->write, gate_not(n, nets->data_setting[2])), "COUNT");
    netlist_section(n, "Incrementer", ADDRESS_BITS);
    increment(n, nets->address, ADDRESS_BITS, count, next);
    n->section = storage;
    for (unsigned bit = 0; bit < ADDRESS_BITS; bit++) {
        net_name(n, next[bit], "NEXT%u", bit);
        Net given = bit < 4 ? nets->byte[bit] : NET_LOW;
        flop_connect(n, flops[bit], mux(n, nets->commands[COMMAND_ADDRESS], next[bit], given));
    }
}

/* A row is open while the eighth clock is high. WRITTEN is the simulator's, not the chip's. */
static void display_ram(Netlist *n, Pt6961Nets *nets) {
    unsigned bytes = pt6961_ram_bytes(nets->matrix);
    Net rows[PT6961_MAX_RAM], clear = nets->power_on_reset;
    netlist_block(
        n, (NetlistBlock){
               .title = "Display RAM",
               .about = "Each row of latches is a byte, and two bytes make a grid. At a data "
                        "byte's eighth clock, WE opens the addressed row to the shift register. "
                        "WRITTEN is the simulator's own note that a row is no longer random.",
               .watched = "BYTE_CLK",
               .place = {121, 16, 36, 12},
               .shows = "RAM?",
               .known = "WRITTEN"});
    netlist_section(n, NULL, 10);
    decoder(n, nets->address, 4, rows, bytes);
    for (unsigned row = 0; row < bytes; row++) {
        Net selected = gate_and(n, rows[row], nets->write);
        Net open = net_name(n, clock_gate(n, nets->byte_clock, selected, clear), "WE%X", row);
        nets->written[row] = net_name(n, latch_high(n, NET_HIGH, open, clear), "WRITTEN%X", row);
        for (unsigned bit = 0; bit < 8; bit++)
            nets->ram[row][bit] =
                net_name(n, latch_high(n, nets->shift[bit], open, clear), "RAM%X_%u", row, bit);
    }
}

void pt6961_build_serial(Netlist *netlist, Pt6961Nets *nets) {
    strobe_logic(netlist, nets);
    bit_counter(netlist, nets);
    shift_register(netlist, nets);
    command_decoder(netlist, nets);
    sequencer(netlist, nets);
    data_setting_register(netlist, nets);
    control_register(netlist, nets, mode_register(netlist, nets));
    address_counter(netlist, nets);
    display_ram(netlist, nets);
}
