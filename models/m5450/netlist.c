#include "models/m5450/netlist.h"

#include "models/gates/blocks.h"

static void pads(Netlist *n, const Chip *chip, M5450Nets *nets) {
    nets->pins[PIN_CLK] = net_input(n, "CLK");
    nets->pins[PIN_DATA] = net_input(n, "DATA");
    nets->pins[PIN_SELECT] = chip->pins[PIN_SELECT] ? net_input(n, "EN") : NET_LOW;
    nets->pins[PIN_VDD] = net_input(n, "VDD");
    nets->pins[PIN_RESET] = net_input(n, "RESET_PAD");
}

static Net power_on_reset(Netlist *n, const M5450Nets *nets) {
    return net_name(n, gate_or(n, gate_not(n, nets->pins[PIN_VDD]), nets->pins[PIN_RESET]), "POR");
}

/* EN gates the data, not the clock. */
static Net input_gate(Netlist *n, const M5450Nets *nets) {
    Net enabled = gate_not(n, nets->pins[PIN_SELECT]);
    return net_name(n, gate_and(n, nets->pins[PIN_DATA], enabled), "SERIAL_IN");
}

/* RESET clears the start bit that caused it, so a latch remembers that bit through the clock's
 * low phase. Its D is connected once the shift register exists. */
static Net reset_generator(Netlist *n, M5450Nets *nets) {
    Net clk = nets->pins[PIN_CLK];
    Net loaded = net_name(n, latch_high(n, NET_LOW, clk, nets->power_on_reset), "LOADED");
    nets->reset = net_name(n, gate_nor(n, gate_not(n, loaded), clk), "RESET");
    return loaded;
}

/* RESET spares the first master, which is then already taking in the next frame's start bit. */
static void shift_register(Netlist *n, M5450Nets *nets, Net d) {
    Net clk = nets->pins[PIN_CLK];
    Net clear = net_name(n, gate_or(n, nets->reset, nets->power_on_reset), "CLEAR");
    for (unsigned i = 0; i < M5450_FRAME_CLOCKS; i++) {
        Net master = latch_low(n, d, clk, i == 0 ? nets->power_on_reset : clear);
        Flop stage = {master, latch_high(n, master, clk, clear)};
        d = i < M5450_BITS ? flop_name(n, stage, "SR%u", i + 1) : flop_name(n, stage, "START");
        nets->stages[i] = d;
    }
}

static void start_bit_detector(Netlist *n, M5450Nets *nets, Net loaded) {
    Net start = nets->stages[M5450_BITS];
    n->cells[loaded].inputs[0] = start;
    nets->load = net_name(n, gate_and(n, start, nets->pins[PIN_CLK]), "LOAD");
}

/* Bit 1 was sent first, so it has gone furthest. OUTn is high while the output sinks current. */
static void output_latches(Netlist *n, const Chip *chip, M5450Nets *nets) {
    for (unsigned i = 0; i < M5450_BITS; i++) {
        Net latch =
            latch_high(n, nets->stages[M5450_BITS - 1 - i], nets->load, nets->power_on_reset);
        nets->latches[i] = i < chip->outputs ? net_output(n, net_name(n, latch, "OUT%u", i + 1))
                                             : net_name(n, latch, "LATCH%u", i + 1);
    }
}

void m5450_build(Netlist *netlist, const Chip *chip, M5450Nets *nets) {
    *nets = (M5450Nets){0};
    netlist_init(netlist, chip->name);
    pads(netlist, chip, nets);
    nets->power_on_reset = power_on_reset(netlist, nets);
    Net loaded = reset_generator(netlist, nets);
    shift_register(netlist, nets, input_gate(netlist, nets));
    start_bit_detector(netlist, nets, loaded);
    output_latches(netlist, chip, nets);
}
