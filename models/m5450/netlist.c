#include "models/m5450/netlist.h"

#include "models/gates/blocks.h"

static void pads(Netlist *n, const Chip *chip, M5450Nets *nets) {
    netlist_block(n, (NetlistBlock){.place = {0, 35, 13, 4}});
    nets->pins[PIN_CLK] = net_input(n, "CLK");
    netlist_block(n, (NetlistBlock){.place = {0, 40, 13, 4}});
    nets->pins[PIN_DATA] = net_input(n, "DATA");
    netlist_block(n, (NetlistBlock){.place = {0, 46, 13, 4}});
    nets->pins[PIN_SELECT] = chip->pins[PIN_SELECT] ? net_input(n, "EN") : NET_LOW;
    netlist_block(n, (NetlistBlock){.place = {0, 18, 13, 4}});
    nets->pins[PIN_VDD] = net_input(n, "VDD");
    netlist_block(n, (NetlistBlock){.place = {0, 24, 13, 4}});
    nets->pins[PIN_RESET] = net_input(n, "RESET_PAD");
}

static Net power_on_reset(Netlist *n, const M5450Nets *nets) {
    netlist_block(
        n, (NetlistBlock){.title = "Power-on reset",
                          .about = "POR is high while there is no supply. It empties the shift "
                                   "register and the latches, so the chip starts dark.",
                          .place = {19, 18, 18, 10}});
    return net_name(n, gate_or(n, gate_not(n, nets->pins[PIN_VDD]), nets->pins[PIN_RESET]), "POR");
}

/* EN gates the data, not the clock. */
static Net input_gate(Netlist *n, const M5450Nets *nets) {
    netlist_block(n, (NetlistBlock){.title = "Input gate",
                                    .about = "DATA passes while EN is low. While EN is high the "
                                             "clock still runs, and shifts in zeros.",
                                    .place = {19, 40, 18, 10}});
    Net enabled = gate_not(n, nets->pins[PIN_SELECT]);
    return net_name(n, gate_and(n, nets->pins[PIN_DATA], enabled), "SERIAL_IN");
}

/* RESET clears the start bit that caused it, so a latch remembers that bit through the clock's
 * low phase. Its D is connected once the shift register exists. */
static void reset_generator(Netlist *n, M5450Nets *nets) {
    Net clk = nets->pins[PIN_CLK];
    netlist_block(
        n,
        (NetlistBlock){.title = "Reset generator",
                       .about = "LOADED remembers that the start bit has arrived. When the 36th "
                                "clock falls, RESET empties the shift register for the next frame.",
                       .watched = "RESET",
                       .place = {196, 40, 25, 10}});
    nets->loaded = net_name(n, latch_high(n, NET_LOW, clk, nets->power_on_reset), "LOADED");
    nets->reset = net_name(n, gate_nor(n, gate_not(n, nets->loaded), clk), "RESET");
    nets->clear = net_name(n, gate_or(n, nets->reset, nets->power_on_reset), "CLEAR");
}

/* RESET spares the first master, which is then already taking in the next frame's start bit. */
static void shift_register(Netlist *n, M5450Nets *nets, Net d) {
    Net clk = nets->pins[PIN_CLK];
    netlist_block(
        n, (NetlistBlock){.title = "Shift register",
                          .about =
                              "Each rise of CLK moves every bit one stage to the right. After 36 "
                              "clocks the start bit is in START, bit 1 in SR35 and bit 35 in SR1.",
                          .watched = "START",
                          .place = {51, 40, 132, 10},
                          .shows = "SR*[0-9] START"});
    netlist_section(n, NULL, 12);
    for (unsigned i = 0; i < M5450_FRAME_CLOCKS; i++) {
        Flop stage = flop_rising(n, clk, nets->clear);
        flop_connect(n, stage, d);
        if (i == 0)
            n->cells[stage.master].inputs[2] = nets->power_on_reset;
        d = i < M5450_BITS ? flop_name(n, stage, "SR%u", i + 1) : flop_name(n, stage, "START");
        nets->stages[i] = d;
    }
}

static void start_bit_detector(Netlist *n, M5450Nets *nets) {
    Net start = nets->stages[M5450_BITS];
    netlist_block(
        n, (NetlistBlock){.title = "Start bit detector",
                          .about =
                              "The chip does not count clocks. When the first 1 of a frame reaches "
                              "START, at the 36th clock, LOAD is high until that clock falls.",
                          .watched = "LOAD",
                          .place = {196, 18, 25, 10}});
    n->cells[nets->loaded].inputs[0] = start;
    nets->load = net_name(n, gate_and(n, start, nets->pins[PIN_CLK]), "LOAD");
}

/* Bit 1 was sent first, so it has gone furthest. OUTn is high while the output sinks current. */
static void output_latches(Netlist *n, const Chip *chip, M5450Nets *nets) {
    netlist_block(n, (NetlistBlock){
                         .title = "Latches",
                         .about = "While LOAD is high, latch n copies bit n of the frame. It holds "
                                  "that bit, and so the display, while the next frame shifts in.",
                         .watched = "LOAD",
                         .place = {51, 18, 132, 10},
                         .shows = "OUT*[0-9] LATCH*"});
    netlist_section(n, NULL, 12);
    for (unsigned i = 0; i < M5450_BITS; i++) {
        Net latch =
            latch_high(n, nets->stages[M5450_BITS - 1 - i], nets->load, nets->power_on_reset);
        nets->latches[i] = i < chip->outputs ? net_output(n, net_name(n, latch, "OUT%u", i + 1))
                                             : net_name(n, latch, "LATCH%u", i + 1);
    }
    netlist_block(
        n, (NetlistBlock){
               .title = "Current mirror and output drivers",
               .about = "The current into BRIGHTNESS sets the gate voltage of the reference "
                        "transistor. Each output has a larger transistor on the same gate line, "
                        "which sinks that current times the gain while its latch closes the switch "
                        "above it. So an LED needs no resistor, if VLED leaves about 0.7 V on the "
                        "pin. The circuit and its voltages are a model.",
               .watched = "LOAD",
               .place = {51, 0, 132, 11},
               .shows = "OUT*[0-9]",
               .is_mirror = true});
}

void m5450_build(Netlist *netlist, const Chip *chip, M5450Nets *nets) {
    *nets = (M5450Nets){0};
    netlist_init(netlist, chip->name);
    pads(netlist, chip, nets);
    nets->power_on_reset = power_on_reset(netlist, nets);
    Net serial_in = input_gate(netlist, nets);
    reset_generator(netlist, nets);
    shift_register(netlist, nets, serial_in);
    start_bit_detector(netlist, nets);
    output_latches(netlist, chip, nets);
}
