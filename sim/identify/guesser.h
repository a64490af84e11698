/* Watches what a board drives, to guess the wiring that was not given or to doubt the one that was.
 */
#ifndef SIM_IDENTIFY_GUESSER_H
#define SIM_IDENTIFY_GUESSER_H

#include "panels/learn/guess.h"
#include "panels/text.h"
#include "sim/board/simulation.h"

typedef struct {
    Simulation *simulation;
    bool guesses_as_it_goes;
    uint64_t change_count, due_count; /* of the pictures; at the second it guesses again */
    OutputSet now[MAX_PARTS];
    int64_t since_ps;
    Panel bare;  /* the board's chips, with an LED for each output that has been lit */
    Album album; /* of that */
    char told[NOTE_SIZE];
    Draft draft;
    Panel panel; /* the latest guess, if it is `guessed` */
} Guesser;

/* `guesser` starts as zeros. It must be the first observer. */
void guesser_attach(Guesser *guesser, Simulation *simulation, bool guesses_as_it_goes);
/* From the pictures so far. A failure keeps the guess before it. */
bool guesser_guess(Guesser *guesser);
/* Says what was guessed, and how to keep it. */
void guesser_explain(const Guesser *guesser, char text[NOTE_SIZE]);
/* Notes a stream's first guess, and at its end the last one, if that is another. */
void guesser_tell(Guesser *guesser, bool has_ended, Notes *notes);
/* The text that the latest picture shows on a panel. */
void guesser_read(const Guesser *guesser, const Panel *panel, char text[PANEL_TEXT_SIZE]);
/* At the end: warns if the simulation's panel does not suit the pictures. */
void guesser_review(Guesser *guesser, Notes *notes);

#endif
