#include "models/pt6961/netlist_scan.h"

#include "base/units.h"
#include "models/gates/blocks.h"

/* A ripple counter. Its top four bits number the sixteenths of a slot. */
static void divider(Netlist *n, Pt6961Nets *nets) {
    netlist_block(
        n, (NetlistBlock){.title = "Timing generator",
                          .about =
                              "Each stage halves the oscillator's frequency. 256 cycles make a "
                              "slot, the turn of one grid, and DIV7 to DIV4 count its sixteenths.",
                          .watched = "SLOT_CLK",
                          .is_fast = true,
                          .place = {75, 42, 27, 8},
                          .shows = "DIV SLOT_CLK"});
    netlist_section(n, NULL, 5);
    for (unsigned bit = 0; bit < DIVIDER_BITS; bit++) {
        Flop stage = bit == 0 ? flop_rising(n, nets->osc, nets->power_on_reset)
                              : flop_falling(n, nets->divider[bit - 1], nets->power_on_reset);
        flop_connect(n, stage, gate_not(n, stage.q));
        nets->divider[bit] = flop_name(n, stage, "DIV%u", bit);
    }
    nets->slot_clock = net_name(n, gate_not(n, nets->divider[DIVIDER_BITS - 1]), "SLOT_CLK");
}

/* High in the modes whose bits are set in `modes`. */
static Net in_modes(Netlist *n, const Pt6961Nets *nets, unsigned modes) {
    Net terms[MODE_COUNT] = {0};
    size_t count = 0;
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        if (bit_of(modes, mode))
            terms[count++] = nets->modes[mode];
    return count == MODE_COUNT ? NET_HIGH : any_of(n, terms, count);
}

static void mode_decoder(Netlist *n, Pt6961Nets *nets) {
    netlist_block(
        n, (NetlistBlock){
               .title = "Grid sequencer",
               .about = "A single 1 moves on a stage at each SLOT_CLK, and gives each grid its "
                        "turn. After the display mode's last grid comes a slot for the keys.",
               .watched = "SLOT_CLK",
               .place = {122, 42, 35, 8},
               .shows = "SLOT[1-9] KEY_SLOT"});
    netlist_section(n, "Mode decoder", 4);
    decoder(n, nets->mode, 2, nets->modes, MODE_COUNT);
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        net_name(n, nets->modes[mode], "IN_MODE%u", mode);
    for (unsigned grid = 0; grid < nets->matrix->grids; grid++) {
        unsigned modes = 0;
        for (unsigned mode = 0; mode < MODE_COUNT; mode++)
            modes |= (unsigned)(grid < nets->matrix->modes[mode].grids) << mode;
        Net scanned = nets->grid_scanned[grid] = in_modes(n, nets, modes);
        if (scanned > NET_HIGH && !n->cells[scanned].name[0])
            net_name(n, scanned, "HAS_GR%u", grid + 1);
    }
}

/* A ring with one token, which leaves for the key slot after the mode's last grid. The first
 * stage is stored inverted, so that reset puts the token there. */
static void slot_ring(Netlist *n, Pt6961Nets *nets) {
    unsigned grids = nets->matrix->grids;
    unsigned ring = netlist_section(n, "Grid slots", 4);
    Flop first = flop_rising(n, nets->slot_clock, nets->power_on_reset);
    nets->slots[0] = net_name(n, gate_not(n, first.q), "SLOT1");
    unsigned last = netlist_section(n, "Key slot", 2);

    Net exits[MAX_GRIDS];
    size_t exit_count = 0;
    for (unsigned grid = 1; grid < grids; grid++) {
        Net token = nets->slots[grid - 1], scanned = nets->grid_scanned[grid];
        n->section = last;
        if (scanned != NET_HIGH)
            exits[exit_count++] = gate_and(n, token, gate_not(n, scanned));
        n->section = ring;
        Flop stage = flop_rising(n, nets->slot_clock, nets->power_on_reset);
        flop_connect(n, stage, scanned == NET_HIGH ? token : gate_and(n, token, scanned));
        nets->slots[grid] = flop_name(n, stage, "SLOT%u", grid + 1);
    }
    exits[exit_count++] = nets->slots[grids - 1];
    n->section = last;
    Flop key = flop_rising(n, nets->slot_clock, nets->power_on_reset);
    flop_connect(n, key, any_of(n, exits, exit_count));
    nets->slots[KEY_SLOT] = flop_name(n, key, "KEY_SLOT");
    n->section = ring;
    flop_connect(n, first, gate_not(n, key.q));
    n->section = last;
}

static void frame_toggle(Netlist *n, Pt6961Nets *nets) {
    Flop frame = flop_rising(n, nets->slot_clock, nets->power_on_reset);
    flop_connect(n, frame, gate_xor(n, frame.q, nets->slots[KEY_SLOT]));
    nets->second_frame = flop_name(n, frame, "SECOND_FRAME");
}

/* High from the second sixteenth of a slot, for as many as the dimming step says. */
static Net dimming_pulse(Netlist *n, const Pt6961Nets *nets) {
    const Net *sixteenth = &nets->divider[4];
    netlist_block(
        n, (NetlistBlock){
               .title = "Dimming",
               .about =
                   "The chip dims by time, not by current: a grid is lit only while PULSE is high. "
                   "DIV7 to DIV4 count the sixteenths of its slot, 0 to 15, and DIM, the low three "
                   "bits of the display control command, picks one of eight widths. With the "
                   "display on, PULSE is high from count 1 until the count passes that width.",
               .watched = "PULSE",
               .place = {122, 31, 20, 8},
               .shows = "PULSE"});
    netlist_section(n, "Is this width chosen, and has the count not passed it?", 4);
    Net steps[PT6961_DIMMING_STEPS];
    decoder(n, nets->dimming, 3, steps, PT6961_DIMMING_STEPS);
    for (unsigned i = 0; i < PT6961_DIMMING_STEPS; i++) {
        unsigned width = pt6961_pulse_width(i);
        Net within =
            net_mark(n, at_most(n, sixteenth, 4, width), label_of("count<=%u", width).text);
        net_mark(n, steps[i], label_of("DIM=%u", i).text);
        steps[i] = net_name(n, gate_and(n, steps[i], within), "WITHIN%u", i);
        net_mark(n, steps[i], label_of("%u/16", width).text);
    }
    netlist_section(n, "Pulse", 0);
    Net begun = net_mark(n, any_of(n, sixteenth, 4), "count>0");
    Net unfinished = net_mark(n, any_of(n, steps, PT6961_DIMMING_STEPS), "in width");
    return net_name(n, gate_and3(n, nets->on, begun, unfinished), "PULSE");
}

static void grid_drivers(Netlist *n, Pt6961Nets *nets, Net pulse, Net *active) {
    netlist_block(n,
                  (NetlistBlock){.title = "Grid drivers, active low",
                                 .about = "A grid's pin goes low during its own slot, for as long "
                                          "as PULSE is high. So only one digit is lit at a time.",
                                 .watched = "PULSE",
                                 .place = {176, 31, 28, 8},
                                 .shows = "GR[1-9]"});
    netlist_section(n, NULL, 8);
    for (unsigned grid = 0; grid < nets->matrix->grids; grid++) {
        active[grid] = net_name(n, gate_and(n, nets->slots[grid], nets->grid_scanned[grid]),
                                "ACTIVE%u", grid + 1);
        Net pin = gate_not(n, gate_and(n, active[grid], pulse));
        nets->grids[grid] = net_output(n, net_name(n, pin, "GR%u", grid + 1));
    }
    netlist_block(n, (NetlistBlock){.place = {209, 33, 11, 4}, .shows = "GR"});
}

static void segment_drivers(Netlist *n, Pt6961Nets *nets, Net pulse, const Net *active) {
    const Matrix *matrix = nets->matrix;
    netlist_block(
        n,
        (NetlistBlock){.title = "Segment drivers",
                       .about = "Each pin picks its bit from the RAM of the grid whose slot it is. "
                                "It goes high if that bit is 1, for as long as PULSE is high.",
                       .watched = "PULSE",
                       .place = {176, 13, 28, 13},
                       .shows = "SG*[0-9]"});
    netlist_section(n, NULL, 4);
    for (unsigned bit = 0; bit < GRID_BITS; bit++) {
        unsigned number = matrix->segment_of_bit[bit], modes = 0;
        if (!number)
            continue;
        for (unsigned mode = 0; mode < MODE_COUNT; mode++)
            modes |= (unsigned)bit_of(matrix->modes[mode].bits, bit) << mode;
        Net terms[MAX_GRIDS];
        for (unsigned grid = 0; grid < matrix->grids; grid++)
            terms[grid] = gate_and(n, active[grid], nets->ram[2 * grid + bit / 8][bit % 8]);
        Net data = any_of(n, terms, matrix->grids);
        Net pin = gate_and3(n, data, pulse, in_modes(n, nets, modes));
        nets->segments[number - 1] = net_output(n, net_name(n, pin, "SG%u", number));
    }
    netlist_block(n, (NetlistBlock){.place = {209, 17, 11, 4}, .shows = "SG"});
}

static void key_scan_drivers(Netlist *n, Pt6961Nets *nets) {
    Net count[4] = {nets->divider[5], nets->divider[6], nets->divider[7], nets->second_frame};
    Net lines[MAX_KEY_SCANS];
    netlist_block(
        n, (NetlistBlock){.title = "Key scan",
                          .about = "In the key slot, the KS lines go high one after another. A key "
                                   "that is held joins its KS line to a K input.",
                          .watched = "KEY_SLOT",
                          .is_fast = true,
                          .place = {176, 42, 28, 12},
                          .shows = "KS*[0-9]"});
    netlist_section(n, "Scan lines", 4);
    decoder(n, count, nets->matrix->key_frames == 2 ? 4 : 3, lines, nets->matrix->key_scans);
    for (unsigned i = 0; i < nets->matrix->key_scans; i++) {
        Net pin = gate_and(n, lines[i], nets->slots[KEY_SLOT]);
        nets->key_scans[i] = net_output(n, net_name(n, pin, "KS%u", i + 1));
    }
}

/* The K inputs are sampled in the last quarter of each KS pulse, a window that shuts before the
 * ripple reaches the KS decoder. The samples move to the key RAM after the scan's last frame. */
static void key_ram(Netlist *n, Pt6961Nets *nets) {
    Net clear = nets->power_on_reset;
    netlist_section(n, "When to sample and to store", 0);
    Net window = net_name(n, gate_and(n, nets->divider[3], nets->divider[4]), "KEY_WINDOW");
    Net last_frame = nets->matrix->key_frames == 2 ? nets->second_frame : NET_HIGH;
    Net scan_done = gate_and(n, nets->slots[KEY_SLOT], last_frame);
    Net store = net_name(n, clock_gate(n, nets->slot_clock, scan_done, clear), "KEY_STORE");
    nets->key_store_enable = n->cells[store].inputs[1];
    netlist_block(n, (NetlistBlock){.place = {209, 46, 11, 4}, .shows = "KS"});
    netlist_block(
        n,
        (NetlistBlock){
            .title = "Key RAM",
            .about = "Late in each KS pulse, the first latches sample the K inputs. After a whole "
                     "scan, KEY_STORE copies them to the second, which a read command sends.",
            .watched = "KEY_SLOT",
            .is_fast = true,
            .place = {75, 55, 82, 8},
            .shows = "KEY_KS*[0-9]"});
    netlist_section(n, NULL, 2 * (nets->matrix->key_lines + 1));
    for (unsigned scan = 0; scan < nets->matrix->key_scans; scan++) {
        Net sample = net_name(n, gate_and(n, nets->key_scans[scan], window), "SAMPLE%u", scan + 1);
        for (unsigned line = 0; line < nets->matrix->key_lines; line++) {
            unsigned key = matrix_key_bit(nets->matrix, scan, line);
            Net sampled = nets->keys_sampled[key] =
                latch_high(n, nets->key_lines[line], sample, clear);
            nets->key_ram[key] = net_name(n, latch_high(n, sampled, store, clear), "KEY_KS%u_K%u",
                                          scan + 1, nets->matrix->first_key_line + line);
        }
    }
}

void pt6961_build_scan(Netlist *netlist, Pt6961Nets *nets) {
    Net active[MAX_GRIDS] = {0};
    divider(netlist, nets);
    mode_decoder(netlist, nets);
    slot_ring(netlist, nets);
    if (nets->matrix->key_frames == 2)
        frame_toggle(netlist, nets);
    Net pulse = dimming_pulse(netlist, nets);
    grid_drivers(netlist, nets, pulse, active);
    segment_drivers(netlist, nets, pulse, active);
    if (!nets->matrix->key_scans)
        return;
    key_scan_drivers(netlist, nets);
    key_ram(netlist, nets);
}
