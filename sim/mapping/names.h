/* Channels by name: the ones a user types, and the ones that usually mean a pin. */
#ifndef SIM_MAPPING_NAMES_H
#define SIM_MAPPING_NAMES_H

#include "sim/capture/capture.h"
#include "sim/mapping/given_map.h"

enum { NO_LINE = -1 };

/* "CLK", "top.cpu.clk", "PORTB[5]", or a number for "Channel 5" or "D5". */
bool names_find(const Capture *capture, const char *text, Line *line, Error *error);
/* The number in "5", "D5", "CH5 (V)" or "Channel 5", or -1. */
long names_number(const char *name);
/* With its scope: "top.cpu.clk". */
void names_path(const Channel *channel, char path[CHANNEL_TEXT_SIZE]);
/* Text that names_find() takes for this line: its shortest name, or else its place, as "#2". */
void names_of_line(const Capture *capture, Line line, bool by_place, char text[CHANNEL_TEXT_SIZE]);
/* Adds "its channels are A, B, C" to a message. */
void names_list(const Capture *capture, Error *error);
bool lines_equal(const Capture *capture, Line a, Line b);
/* Its place among the selected lines, or NO_LINE. */
int line_number(const Capture *capture, Line line);

/* What a channel's name says. The text is in that name. */
typedef struct {
    Pin pin;       /* PIN_COUNT if it suggests none */
    Span word;     /* that does so */
    Span index;    /* what tells it from its like, as in "EN2" or "DIN_A"; may be empty */
    bool is_alone; /* the word is all of the name, as in "CLK" and not "spi_clk" */
    bool is_bus;   /* the word, such as "CS", could as well be another device's */
} PinName;

PinName names_parse(const Channel *channel, DesignId design);
/* The other protocol that a channel is named for, such as "JTAG", or NULL. */
const char *names_protocol(const Channel *channel);

#endif
