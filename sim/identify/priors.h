/* Every belief that identification starts from, with its reason.
 *
 * All evidence is in bits: a thing that is twice as likely on one of our chips as on another bus
 * counts +1, and one that is half as likely counts -1. So a cost of 3 bits below says "about one
 * capture in eight is like this". The values are judgement, checked against seeded populations and
 * real captures of other buses (docs/capturing.md has the rates). Chances, which are not in bits,
 * say so in their names. */
#ifndef SIM_IDENTIFY_PRIORS_H
#define SIM_IDENTIFY_PRIORS_H

/* ---- From a score to an outcome ---- */

/* Another bus should reach this by luck in fewer than one capture in several hundred. */
#define SURE_BITS 8.0
/* From here on a reading is likelier than its best rival, and is worth offering. */
#define POSSIBLE_BITS 0.0
/* A broken driver can send anything, so no traffic speaks against a chip by more than this. */
#define GARBLED_BITS (-12.0)
/* Two readings that are closer than this are both worth a thought. */
#define CLOSE_BITS 3.0

/* ---- What a hypothesis may assume, and what that costs ---- */

/* Faults are why people reach for a checker, so any one kind of them is common. */
#define FAULT_BITS 3.0
/* Ringing and late data happen on any bus, so they cost only the choice. */
#define WIRE_FAULT_BITS 0.5
/* Inverting level shifters are much rarer than faults. One that inverts all lines costs the same.
 */
#define INVERSION_BITS 8.0
/* A capture whose clock is already running may open at any bit. A simulation mostly starts at its
 * first frame, and a capture that opens on a quiet clock hardly ever opens inside one. */
#define LATE_START_BITS 0.5
#define LATE_SIMULATION_BITS 1.5
#define LATE_QUIET_START_BITS 10.0
/* Once a board has one chip, another on the same clock is no surprise. One on a clock of its own
 * gets half of this. */
#define SIBLING_BITS 4.0

/* ---- The lines ---- */

/* A channel's name for a pin or against it. Most buses have a "CLK" and a "DATA". Few have
 * an "STB", and ours have no "TCK" or "SCL", so such names count for more. */
#define NAME_BITS 1.0
#define TELLING_NAME_BITS 4.0
/* What a data line must show before it is taken to move with a clock; a select line, with its fewer
 * changes, a quarter of it. */
#define TIE_BITS 8.0
/* A clock ticks evenly but for its pauses. Below this share of even ticks, each tenth costs 3 bits.
 */
#define EVEN_SHARE 0.8
#define UNEVEN_BITS 30.0
/* The chances that a line of a bus changes near its clock, and in its usual half of the cycle. */
#define NEAR_CLOCK_CHANCE 0.95
#define IN_PHASE_CHANCE 0.9
/* Data changes once in a cycle, or twice if it returns to zero. The rest allows for ringing. */
#define MOST_CHANGES_A_CYCLE 3.0
/* A data line that also serves a chip on another clock is near this one less often. */
#define SHARED_LINE_CHANCE 0.4
/* Firmware may wait long between a select line and the clock, so far edges count only this much. */
#define STRAY_BITS 10.0
/* A line that frames every burst is almost surely the select line, and is not to be left out. */
#define IGNORED_SELECT_BITS 16.0
/* A select line that is active while the bus is idle is more often a shift register's latch. */
#define LATCH_BITS 4.0
/* Our chips answer only with keys. Other data in the same bursts is mostly a MISO, or JTAG. */
#define COMPANY_BITS 6.0

/* ---- The rival: some other clocked serial bus ---- */

/* Most buses send whole bytes. */
#define WHOLE_BYTES_CHANCE 0.7
/* Memories are written and read with 0x02 and 0x03, which arrive backwards as 0x40 and 0xC0. */
#define MEMORY_COMMAND_CHANCE 0.07
/* Other chips show digits too, so digits say at most this much about which chip it is. Digits in
 * the whole bytes of a burst are just what shift registers get, and say less again. */
#define MOST_FIGURE_BITS 10.0
#define MOST_BYTE_FIGURE_BITS 3.0
/* Most boards wire A to G in order from the first output. Any other order is one of many. */
#define USUAL_LAYOUT_BITS 1.0
#define OTHER_LAYOUT_BITS 6.0
/* One place in four holds lamps, and no digit. */
#define LAMPS_BITS 2.0
/* Words of 9 or 11 clocks are the mark of I2C, PS/2 and some LCDs. Our drivers have none. */
#define ODD_WORD_BITS 8.0
/* Each message with I2C's start and whole words, or without them. */
#define TWO_WIRE_BITS 4.0

/* ---- Both chips ---- */

/* Each different thing that is sent which makes no sense. Rare ones are slips or noise, and so all
 * together cost at most their share of the traffic times the second number. */
#define NONSENSE_BITS 5.0
#define NONSENSE_SHARE_BITS 60.0

/* ---- The M5450 ---- */

/* The chance that a driver sends this many clocks a frame: the bare 36, a few spare ones, whole
 * bytes or words from an SPI unit, or as many zeros again. Any other count is rare. */
static const double FRAME_LENGTH_CHANCES[] = {
    [36] = 0.35, [37] = 0.05, [38] = 0.04, [39] = 0.04, [40] = 0.2, [48] = 0.03, [72] = 0.04};
#define OTHER_LENGTH_CHANCE 0.003
/* Likewise for a driver that miscounts, or that sends no start bit. */
static const double WRONG_LENGTH_CHANCES[] = {
    [32] = 0.1, [33] = 0.1, [34] = 0.1, [35] = 0.4, [36] = 0.15, [37] = 0.1, [40] = 0.02};
/* Few drivers send each start bit at the end of the burst before. Inverted data looks just so. */
#define EARLY_START_BITS 1.5
/* Seen only once it is no habit, and is less likely than two frames that are a clock short. */
#define LONE_EARLY_START_BITS (4 * FAULT_BITS)
/* The start bit and each of the first zeros of padding, which the rival has to guess. */
#define FRAMING_BIT_BITS 0.75
/* Most other devices get bursts of several lengths, and some get only one message. So a habit earns
 * this much for holding through three different pictures, and as much again over eight frames. With
 * only one frame to show for it, it loses that much. */
#define STEADY_HABIT_BITS 1.5
/* Other buses on a clock that never pauses have a frame sync, or rest high. */
#define FREE_CLOCK_BITS 4.0
/* What the rival spends on one change of the data. No reading can save more than that. */
#define FLIP_BITS 2.0
/* A blank display or a lamp test has hardly any changes, and only its bursts speak for it. A frame
 * sync looks the same, so it takes the channels' names as well to be sure. */
#define PLAIN_PICTURE_BITS (SURE_BITS - 2 * NAME_BITS)

/* ---- The PT6961 and its relatives ---- */

/* The chance of each kind of transfer. Those with several values share it among them. */
#define MODE_CHANCE 0.1
#define WRITE_CHANCE 0.25
#define READ_CHANCE 0.1
#define CONTROL_CHANCE 0.2
#define FIRST_ADDRESS_CHANCE 0.2
#define OTHER_ADDRESS_CHANCE 0.15
/* The chance that a transfer has the length that its command suggests: a lone command, all of the
 * RAM, a whole reply, or one byte at an address. Other lengths that the chip takes share the rest.
 */
#define USUAL_LENGTH_CHANCE 0.6
/* A burst that runs a byte or two past the RAM is a common slip. Each two more halve its chance. */
#define OVERRUN_CHANCE 0.04
/* A rival learns a device's kinds of command, so another of a known kind says only this much. */
#define SAME_KIND_BITS 1.5
/* An address follows the write command. */
#define ORDER_BITS 3.0
/* Each grid whose top bits, which reach no pin, are always clear or always set; and all grids. */
#define SPARE_BITS 1.5
#define MOST_SPARE_BITS 6.0
/* How rare a relative is beside the PT6961: the TM1638 of hobby modules, the TM1628 of appliances,
 * and the rest, with the chips on this bus that have no model. */
#define TM1638_BITS 2.0
#define TM1628_BITS 3.0
#define RARE_CHIP_BITS 7.0
/* Each sign that a PT6961's firmware is just starting, or has been running. */
#define START_SIGN_BITS 8.0

#endif
