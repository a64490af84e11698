#include "sim/avr/names/registers.h"

#include <avr_acomp.h>
#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_usb.h>
#include <string.h>

#include "sim/avr/core/pads.h"

static KnownRegister named(const char *name) {
    return (KnownRegister){label_of("%s", name), NULL, false};
}

static KnownRegister of_port(avr_ioport_t *port, unsigned bits) {
    KnownRegister found = {label_of("PIN%c", port->name), "sets the level of a spare pin", false,
                           "hold"};
    if (count_bits(bits) == 1)
        found.name =
            label_of("%s in PIN%c", pad_name((Pad){port, lowest_bit(bits)}).text, port->name);
    return found;
}

/* The older MCUs, which have it among the low registers, give their one USART no number. */
static KnownRegister of_usart(const Core *core, const avr_uart_t *unit, unsigned bits) {
    bool is_numbered = unit->r_ucsra > 0x60 || strcmp(core->avr->mmcu, "atmega128") == 0;
    bool receives = bit_of(bits, unit->rxc.raised.bit);
    return (KnownRegister){is_numbered ? label_of("UCSR%cA", unit->name) : label_of("UCSRA"),
                           receives ? ADVICE_SERIAL : NULL, false, receives ? "serial" : NULL};
}

static KnownRegister of_timer(const avr_timer_t *timer, unsigned address) {
    if (address == timer->r_tcnt)
        return (KnownRegister){label_of("TCNT%c", timer->name), NULL, true};
    if (address != timer->overflow.raised.reg)
        return (KnownRegister){0};
    bool is_shared = address >= 0x56; /* by all the timers of an older MCU */
    return (KnownRegister){is_shared ? label_of("TIFR") : label_of("TIFR%c", timer->name), NULL,
                           true};
}

static KnownRegister of_usb(const avr_usb_t *usb, unsigned address) {
    static const char *const from_usbcon[] = {
        [0] = "USBCON",  [1] = "USBSTA",   [2] = "USBINT",  [8] = "UDCON",    [9] = "UDINT",
        [11] = "UDADDR", [12] = "UDFNUML", [16] = "UEINTX", [22] = "UESTA0X", [26] = "UEBCLX"};
    unsigned offset = address - usb->r_usbcon;
    if (address == usb->r_pllcsr)
        return named("PLLCSR");
    return offset < COUNT_OF(from_usbcon) && from_usbcon[offset] ? named(from_usbcon[offset])
                                                                 : (KnownRegister){0};
}

static KnownRegister of_unit(const Core *core, void *unit, unsigned address, unsigned bits) {
    const char *kind = ((avr_io_t *)unit)->kind;
    if (strcmp(kind, "port") == 0 && address == ((avr_ioport_t *)unit)->r_pin)
        return of_port(unit, bits);
    if (strcmp(kind, "uart") == 0 && address == ((avr_uart_t *)unit)->r_ucsra)
        return of_usart(core, unit, bits);
    if (strcmp(kind, "twi") == 0 && address == ((avr_twi_t *)unit)->r_twcr)
        return named("TWCR");
    if (strcmp(kind, "twi") == 0 && address == ((avr_twi_t *)unit)->r_twsr)
        return named("TWSR");
    if (strcmp(kind, "spi") == 0 && address == ((avr_spi_t *)unit)->r_spsr)
        return named("SPSR");
    if (strcmp(kind, "adc") == 0 && address == ((avr_adc_t *)unit)->r_adcsra)
        return named("ADCSRA");
    if (strcmp(kind, "ac") == 0 && address == ((avr_acomp_t *)unit)->r_acsr)
        return named("ACSR");
    if (strcmp(kind, "eeprom") == 0 && address == ((avr_eeprom_t *)unit)->r_eecr)
        return named("EECR");
    if (strcmp(kind, "timer") == 0)
        return of_timer(unit, address);
    return strcmp(kind, "usb") == 0 ? of_usb(unit, address) : (KnownRegister){0};
}

KnownRegister register_at(const Core *core, unsigned address, unsigned bits) {
    KnownRegister found = {0};
    for (avr_io_t *io = core->avr->io_port; io && !found.name.text[0]; io = io->next)
        if (io->kind)
            found = of_unit(core, io, address, bits);
    return found;
}
