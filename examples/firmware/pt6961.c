#include "pt6961.h"

#include "board.h"

void pt6961_begin(void) {
    pin_write(CLK, 1);
    delay_us(1);
    pin_write(STB, 0);
}

void pt6961_send(uint8_t byte) {
    for (uint8_t bit = 0; bit < 8; bit++, byte >>= 1) {
        pin_write(CLK, 0);
        pin_write(DATA, byte & 1);
        delay_us(0.5);
        pin_write(CLK, 1);
        delay_us(0.5);
    }
}

void pt6961_end(void) {
    delay_us(1);
    pin_write(STB, 1);
}

void pt6961_command(uint8_t command) {
    pt6961_begin();
    pt6961_send(command);
    pt6961_end();
}

void pt6961_show(const uint8_t *grids, uint8_t count) {
    pt6961_command(PT6961_WRITE);
    pt6961_begin();
    pt6961_send(PT6961_ADDRESS);
    for (uint8_t grid = 0; grid < count; grid++) {
        pt6961_send(grids[grid]);
        pt6961_send(0);
    }
    pt6961_end();
}

uint8_t pt6961_keys(void) {
    uint8_t keys = 0;
    pt6961_begin();
    pt6961_send(PT6961_READ_KEYS);
    delay_us(1);
    for (uint8_t bit = 0; bit < 40; bit++) {
        pin_write(CLK, 0);
        delay_us(0.5);
        pin_write(CLK, 1);
        if (bit < 8 && dout_read())
            keys |= (uint8_t)(1 << bit);
        delay_us(0.5);
    }
    pt6961_end();
    return keys;
}
