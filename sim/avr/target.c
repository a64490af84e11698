#include "sim/avr/target.h"

#include <sim_avr.h>
#include <string.h>

#include "base/names.h"
#include "sim/avr/map.h"
#include "sim/avr/names/symbols.h"
#include "sim/avr/output.h"

enum { MIN_CPU_HZ = 1000, MAX_CPU_HZ = 100000000, ARDUINO_HZ = 16000000 };

extern avr_kind_t *avr_kind[]; /* exported by simavr, but in no header that it installs for us */

static bool is_known(const char *mcu) {
    for (avr_kind_t **kind = avr_kind; *kind; kind++)
        for (size_t i = 0; i < COUNT_OF((*kind)->names) && (*kind)->names[i]; i++)
            if (strcmp((*kind)->names[i], mcu) == 0)
                return true;
    return false;
}

/* A, L, P and V mark a later process, a lower supply or less current, and what follows a dash the
 * package. Firmware runs alike on all. */
static Label family_of(const char *mcu) {
    Label name = label_of("%.*s", (int)strcspn(mcu, "-"), mcu);
    size_t size = 0;
    for (; name.text[size]; size++)
        name.text[size] = (char)ascii_lower(name.text[size]);
    while (size && strchr("alpv", name.text[size - 1]))
        name.text[--size] = '\0';
    return name;
}

static void choose_mcu(const char *given, char mcu[MCU_NAME_SIZE]) {
    for (size_t i = 0; given[i] && i + 1 < MCU_NAME_SIZE; i++)
        mcu[i] = (char)ascii_lower(given[i]);
    if (!is_known(mcu) && is_known(family_of(mcu).text))
        mcu[strlen(family_of(mcu).text)] = '\0';
}

/* The core's millis() leaves this variable, and the IDE names its files after the sketch. */
static bool is_arduino_build(const Job *job, const FirmwareImage *image) {
    const char *slash = strrchr(job->path, '/');
    return strstr(slash ? slash : job->path, ".ino.") ||
           (image->elf && symbol_exists(image->elf, "timer0_overflow_count"));
}

static void warn_of_differences(const Target *target, const FirmwareImage *image, FILE *output) {
    if (image->mcu[0] && !target->is_as_built)
        output_text(output, RECORD_WARNING,
                    "the firmware is built for the %s, and is run on the %s", image->mcu,
                    target->mcu);
    if (image->cpu_hz && image->cpu_hz != target->cpu_hz)
        output_text(output, RECORD_WARNING, "the firmware is built for %s, and is run at %s",
                    rate_label((double)image->cpu_hz).text,
                    rate_label((double)target->cpu_hz).text);
}

bool target_choose(Target *target, const Job *job, const FirmwareImage *image, FILE *output,
                   Error *error) {
    Error wanted = {""};
    choose_mcu(job->mcu[0] ? job->mcu : image->mcu, target->mcu);
    target->cpu_hz = job->cpu_hz ? job->cpu_hz : image->cpu_hz;
    target->is_as_built = strcmp(family_of(image->mcu).text, family_of(target->mcu).text) == 0;
    target->is_arduino = is_arduino_build(job, image);
    /* The cores for ATtinys offer many clocks, none of them usual. */
    if (!target->cpu_hz && target->is_arduino && !strstr(target->mcu, "tiny")) {
        target->cpu_hz = ARDUINO_HZ;
        output_advice(output, RECORD_NOTE, "cpu-clock",
                      "this is an Arduino build, so its clock is taken to be 16 MHz; --cpu-clock "
                      "changes that");
    }
    if (!target->mcu[0]) {
        error_append(&wanted, "\ngive --mcu atmega328p for an Uno, or whichever MCU it is for");
        error_advise(&wanted, "mcu", NULL);
    }
    if (!target->cpu_hz) {
        error_append(&wanted, "\ngive --cpu-clock 16MHz, or whatever its F_CPU is");
        error_advise(&wanted, "cpu-clock", NULL);
    }
    map_ask_for_missing(job, &wanted);
    if (wanted.message[0] && !(job_is_survey(job) && target->mcu[0])) {
        error_set(error, "the file does not say all that it takes to run it%s", wanted.message);
        error_copy_remedies(error, &wanted);
        return false;
    }
    if (!target->cpu_hz) {
        target->cpu_hz = ARDUINO_HZ;
        output_message(output, RECORD_WANTED, (Step){0}, &wanted);
    }
    if (target->cpu_hz < MIN_CPU_HZ || target->cpu_hz > MAX_CPU_HZ)
        return fail_asking(error, "cpu-clock",
                           "no AVR runs at %s; give --cpu-clock with its unit, such as 16MHz",
                           rate_label((double)target->cpu_hz).text);
    warn_of_differences(target, image, output);
    return true;
}
