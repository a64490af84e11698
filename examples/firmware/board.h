/* All that the example firmware needs of its board. uno.c provides it on an AVR, and
 * ../library/record.c on a PC. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

/* The outputs, as bits of port B: pins 8 to 10 of an Arduino Uno. DOUT is PB3, or pin 11. */
enum { CLK, DATA, STB };

/* As in an Arduino sketch. */
void setup(void);
void loop(void);

#ifdef __AVR__

#include <avr/io.h>
#include <util/delay.h>

#define pin_write(pin, level) ((level) ? (PORTB |= 1 << (pin)) : (PORTB &= ~(1 << (pin))))
#define dout_read() ((PINB & 1 << PB3) != 0)
#define delay_us _delay_us

#else

void pin_write(int pin, bool level);
bool dout_read(void);
void delay_us(double duration_us);

#endif

#endif
