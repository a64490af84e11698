#include "models/chips.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "models/m5450/design.h"
#include "models/pt6961/design.h"

const Design *design_at(DesignId id) {
    static const Design *const designs[DESIGN_COUNT] = {
        [DESIGN_M5450] = &M5450_DESIGN, [DESIGN_PT6961] = &PT6961_DESIGN};
    return designs[id];
}

const Chip *chip_at(size_t index) {
    for (DesignId id = 0; id < DESIGN_COUNT; id++)
        for (const Chip *chip = design_at(id)->chips; chip->name; chip++)
            if (index-- == 0)
                return chip;
    return NULL;
}

size_t chip_count(void) {
    size_t count = 0;
    while (chip_at(count))
        count++;
    return count;
}

/* Parts with no row of their own. */
typedef struct {
    const char *name, *taken_as, *assumption;
} StandIn;

#define CLONE(name, model)                                                                         \
    { name, model, "the " name " is assumed to behave as the " model }

static const StandIn *stand_in(const char *name) {
    static const StandIn stand_ins[] = {
        CLONE("SM1628", "TM1628"),  CLONE("HT1628", "TM1628"),  CLONE("CT1628", "TM1628"),
        CLONE("AiP1617", "TM1628"), CLONE("AiP1668", "TM1628"), CLONE("CT1668", "TM1628"),
        CLONE("CS1694", "TM1628"),  CLONE("TM1616", "TM1628"),  CLONE("TM1617", "TM1628"),
        CLONE("TM1620B", "TM1628"), CLONE("PT6965", "PT6964"),  CLONE("MM5450", "M5450"),
        CLONE("MM5480", "M5450"),   CLONE("MM5451", "M5451")};
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++)
        if (strcasecmp(name, stand_ins[i].name) == 0)
            return &stand_ins[i];
    return NULL;
}

const char *chip_assumption(const char *name) {
    const StandIn *part = stand_in(name);
    return part ? part->assumption : NULL;
}

const Chip *chip_find(const char *name) {
    const StandIn *part = stand_in(name);
    name = part ? part->taken_as : name;
    for (size_t i = 0; chip_at(i); i++)
        if (strcasecmp(name, chip_at(i)->name) == 0)
            return chip_at(i);
    return NULL;
}

const char *chip_not_modelled(const char *name) {
    static const struct {
        const char *prefix, *reason;
    } others[] = {
        {"tm1637", "the TM1637 is not modelled: it has two wires and no strobe"},
        {"tm1640", "the TM1640 is not modelled: it has two wires and no strobe"},
        {"tm1629", "the TM1629 family is not modelled: it has more segments than any here"},
        {"pt631", "the PT631x is not modelled: it drives fluorescent displays"},
        {"upd1631", "the uPD1631x is not modelled: it drives fluorescent displays"}};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strncasecmp(name, others[i].prefix, strlen(others[i].prefix)) == 0)
            return others[i].reason;
    return NULL;
}

Label chip_pin_names(const Chip *chip, uint32_t pins) {
    Label names = {""};
    for (uint32_t rest = pins; rest; rest &= rest - 1)
        append(names.text, sizeof names.text, "%s%s", rest == pins ? "" : ",",
               chip->pins[lowest_bit(rest)]);
    return names;
}
