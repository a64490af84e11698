#include "sim/avr/serial.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/avr/output.h"

#define PAUSE_PS (20 * PS_PER_MS) /* after which a line is taken to have no end */

enum { FEWEST_BYTE_CYCLES = 80 };

/* Takes a byte or an escape off the text. Negative for an escape that is none. */
static int next_byte(Span *text) {
    static const char letters[] = "nrt\\", bytes[] = "\n\r\t\\";
    const char *at = text->at++;
    if (*at != '\\')
        return (unsigned char)*at;
    if (span_size(*text) >= 3 && at[1] == 'x' && isxdigit((unsigned char)at[2]) &&
        isxdigit((unsigned char)at[3])) {
        text->at += 3;
        return (int)strtol((char[]){at[2], at[3], '\0'}, NULL, 16);
    }
    const char *letter = span_size(*text) ? strchr(letters, *text->at++) : NULL;
    return letter ? bytes[letter - letters] : -1;
}

static bool read_typing(Typing *typing, const char *text, Error *error) {
    const char *at = strrchr(text, '@');
    *typing = (Typing){at ? (Span){text, at} : span_of(text), 0};
    if (at && !parse_time(span_of(at + 1), &typing->from_ps))
        return fail(error, "expected a time with its unit after the @, such as 1.5s; to type an @, "
                           "write \\x40");
    for (Span rest = typing->text; span_size(rest);)
        if (next_byte(&rest) < 0)
            return fail(error, "a backslash starts one of \\n, \\r, \\t, \\\\ and \\xHH");
    return span_size(typing->text) || fail(error, "there is nothing to type");
}

static int64_t byte_ps(const SerialPort *port) {
    return core_time_ps(port->serial->core, (uint64_t)max_i64((int64_t)port->unit->cycles_per_byte,
                                                              FEWEST_BYTE_CYCLES));
}

static void pass_line(SerialPort *port) {
    Serial *serial = port->serial;
    Span words = span_trim((Span){port->line, port->line + port->size});
    if (span_size(words))
        snprintf(serial->last_line, sizeof serial->last_line, "%.*s", SPAN_ARGS(words));
    if (serial->output && port->size)
        output_bytes(serial->output, RECORD_SERIAL,
                     (Step){port->printed_ps, (uint32_t)(port - serial->ports), 0}, port->line,
                     port->size);
    port->size = 0;
}

static void on_printed(avr_irq_t *irq, uint32_t value, void *context) {
    (void)irq;
    SerialPort *port = context;
    const Core *core = port->serial->core;
    port->line[port->size++] = (char)value;
    port->printed_ps = core_time_ps(core, core->avr->cycle);
    if ((char)value == '\n' || port->size == sizeof port->line)
        pass_line(port);
}

bool serial_open(Serial *serial, const Job *job, const Core *core, FILE *output, Error *error) {
    serial->core = core;
    serial->output = job_is_survey(job) ? NULL : output;
    for (avr_io_t *io = NULL; (io = core_peripheral(core, "uart", io));) {
        avr_uart_t *unit = (avr_uart_t *)io;
        SerialPort *port = &serial->ports[(unsigned)(unit->name - '0') % MAX_USARTS];
        *port = (SerialPort){.serial = serial, .unit = unit};
        avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, on_printed, port);
    }
    for (size_t i = 0; i < job->serial_count; i++) {
        if (!read_typing(&serial->typings[serial->typing_count++], job->serial[i], error)) {
            error_prefix(error, "--serial %.60s", job->serial[i]);
            error_advise(error, "serial", NULL);
            return false;
        }
    }
    return true;
}

static bool is_receiving(const SerialPort *port) {
    return port->unit && avr_regbit_get(port->serial->core->avr, port->unit->rxen);
}

static const SerialPort *first_receiver(const Serial *serial) {
    for (const SerialPort *port = serial->ports; port < serial->ports + MAX_USARTS; port++)
        if (is_receiving(port))
            return port;
    return NULL;
}

/* Like a person, it waits until the firmware listens. */
int64_t serial_type(Serial *serial, int64_t t_ps) {
    if (serial->typed_count == serial->typing_count)
        return INT64_MAX;
    Typing *typing = &serial->typings[serial->typed_count];
    const SerialPort *port = first_receiver(serial);
    if (t_ps < typing->from_ps)
        return typing->from_ps;
    if (!port)
        return t_ps + PS_PER_MS;
    serial->typed_to |= 1U << (port - serial->ports);
    avr_raise_irq(port->unit->io.irq + UART_IRQ_INPUT, (uint32_t)next_byte(&typing->text));
    serial->typed_count += !span_size(typing->text);
    return t_ps + byte_ps(port);
}

void serial_flush(Serial *serial, int64_t t_ps) {
    for (SerialPort *port = serial->ports; port < serial->ports + MAX_USARTS; port++)
        if (port->size && t_ps - port->printed_ps >= PAUSE_PS + byte_ps(port))
            pass_line(port);
}

static void tell_unserved(const Serial *serial) {
    for (unsigned i = 0; serial->output && serial->typed_to && i < MAX_USARTS; i++)
        if (is_receiving(&serial->ports[i]) && !bit_of(serial->typed_to, i))
            output_text(serial->output, RECORD_NOTE,
                        "--serial was typed to USART%u, the first whose receiver was on; USART%u "
                        "got nothing",
                        lowest_bit(serial->typed_to), i);
}

void serial_finish(Serial *serial) {
    serial_flush(serial, INT64_MAX);
    tell_unserved(serial);
    if (!serial->output || serial->typed_count == serial->typing_count)
        return;
    if (serial->typed_to || first_receiver(serial))
        output_advice(serial->output, RECORD_WARNING, "duration",
                      "the run ends before all of --serial is typed; give a longer --duration");
    else
        output_text(serial->output, RECORD_WARNING,
                    "nothing of --serial is typed, as the firmware turns no USART's receiver on%s",
                    core_peripheral(serial->core, "usb", NULL)
                        ? "; a Leonardo's Serial is USB, which is not simulated"
                        : "");
}
