/* The start-up code for an Arduino Uno. */
#include "board.h"

int main(void) {
    PORTB = 1 << STB | 1 << PB3; /* DOUT is open drain, and needs the pull-up */
    DDRB = 1 << CLK | 1 << DATA | 1 << STB;
    setup();
    for (;;)
        loop();
}
