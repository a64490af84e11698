#include "sim/identify/relatives.h"

#include <stdlib.h>

#include "base/text.h"
#include "sim/identify/detect.h"
#include "sim/identify/start.h"
#include "sim/mapping/names.h"

/* The rows of one design, each with its fit. */
typedef struct {
    const Chip *chips;
    ChipFit *fits;
    size_t count;
    const char *cousins;
} Family;

static void weigh_volts(const FirstLook *look, const PartMap *part, Family *family) {
    const Capture *capture = look->ahead->capture;
    const Design *design = design_of(part->chip);
    double vdd_v = look->input->vdd_v.given ? look->input->vdd_v.value : design->circuit.vdd_v;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++) {
        int line = line_number(capture, part->pins[pin]);
        if (!(line_bit(line) & capture_lines_of_kind(capture, CHANNEL_VOLTS)))
            continue;
        for (size_t i = 0; i < family->count; i++) {
            double low_v, high_v;
            design->input_levels(&family->chips[i], vdd_v, &low_v, &high_v);
            const Swing *swing = &capture->slicers[line].swing;
            family->fits[i].strains += swing->top_v < high_v || swing->base_v > low_v;
        }
    }
}

/* Over the parts that have this chip. */
static bool weigh(const FirstLook *look, const PinMap *map, const Chip *chip, Family *family) {
    const Detector *detector = detector_of(chip->design);
    *family = (Family){.chips = design_of(chip)->chips, .count = 1};
    while (family->chips[family->count].name)
        family->count++;
    family->fits = calloc(family->count, sizeof(ChipFit));
    for (const PartMap *part = map->parts; family->fits && part < map->parts + map->count; part++) {
        Opening opening;
        if (part->chip != chip)
            continue;
        if (!start_opening(look, part, &opening))
            return false;
        detector->weigh_chips(&opening, family->fits);
        family->cousins = family->cousins ? family->cousins : detector->name_cousins(&opening);
        weigh_volts(look, part, family);
        opening_close(&opening);
    }
    return family->fits != NULL;
}

static bool fits_as_well(const ChipFit *fit, const ChipFit *other) {
    for (unsigned kind = 0; kind < MISFIT_KINDS; kind++)
        if (fit->misfits[kind].count > other->misfits[kind].count)
            return false;
    return true;
}

/* What `rival` explains and `usual` does not, if that is more than a slip and costs nothing. */
static const char *advantage(const ChipFit *rival, const ChipFit *usual) {
    for (unsigned kind = 0; fits_as_well(rival, usual) && kind < MISFIT_KINDS; kind++) {
        const Misfit *its = &rival->misfits[kind], *own = &usual->misfits[kind];
        if (own->count > 2 * its->count && (own->is_telling || own->count - its->count > 1))
            return own->what;
    }
    return NULL;
}

static bool is_common(const Chip *chip) {
    return chip == chip_find("tm1628") || chip == chip_find("tm1638");
}

/* The fewest faults come first, so that a guess raises none that another would not. */
static bool is_better(const Family *family, size_t index, size_t than) {
    const ChipFit *a = &family->fits[index], *b = &family->fits[than];
    if (fits_as_well(a, b) != fits_as_well(b, a))
        return fits_as_well(a, b);
    if (a->strains != b->strains)
        return a->strains < b->strains;
    if (a->hidden_bits != b->hidden_bits)
        return a->hidden_bits < b->hidden_bits;
    return is_common(&family->chips[index]) && !is_common(&family->chips[than]);
}

/* The design's own chip wins wherever it fits. */
static size_t find_best(const Family *family, size_t usual) {
    size_t best = usual;
    for (size_t i = 0; i < family->count; i++)
        if (advantage(&family->fits[i], &family->fits[usual]) &&
            (best == usual || (best ? is_better(family, i, best)
                                    : advantage(&family->fits[i], family->fits) != NULL)))
            best = i;
    return best;
}

static void name_others(const Family *family, size_t chosen, char text[NOTE_SIZE]) {
    const ChipFit *own = &family->fits[chosen];
    /* Garbled traffic suits all equally badly. */
    for (size_t i = 0; i < family->count && fits_as_well(own, &(ChipFit){0}); i++)
        if (i != chosen && fits_as_well(&family->fits[i], own) &&
            family->fits[i].hidden_bits <= own->hidden_bits)
            append(text, NOTE_SIZE, "%s %s", *text ? "," : "the traffic also fits --chip",
                   family->chips[i].name);
}

static void suspect(const FirstLook *look, const Family *family, const Chip *given,
                    Suspicion *wrong_chip) {
    size_t usual = (size_t)(given - family->chips), best = find_best(family, usual);
    if (family->cousins) {
        append(wrong_chip->message, NOTE_SIZE, "the traffic looks like that of %s, not the %s",
               family->cousins, given->label);
        append(wrong_chip->fix, NOTE_SIZE, "read the chip's marking; segsim does not model those");
    } else if (best != usual) {
        const Chip *chip = &family->chips[best];
        append(wrong_chip->message, NOTE_SIZE, "the traffic fits the %s; for the %s, it %s",
               chip->label, given->label, advantage(&family->fits[best], &family->fits[usual]));
        append(wrong_chip->fix, NOTE_SIZE, "if that is the chip, give --chip %s%s", chip->name,
               look->input->panel ? " in place of --panel, or a panel that has it" : "");
    }
}

static bool choose(const Family *family, PinMap *map, char others[NOTE_SIZE], Error *error) {
    if (family->cousins)
        return fail(error, "the traffic is that of %s, which segsim does not model",
                    family->cousins);
    size_t best = find_best(family, 0);
    for (PartMap *part = map->parts; part < map->parts + map->count; part++)
        part->chip = &family->chips[best];
    name_others(family, best, others);
    return true;
}

/* Parts that were found with no panel all have the same chip. */
bool relatives_choose(const FirstLook *look, PinMap *map, char others[NOTE_SIZE],
                      Suspicion *wrong_chip, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < (map->panel ? map->count : 1) && !*wrong_chip->message; i++) {
        const Chip *chip = map->parts[i].chip;
        if (!detector_of(chip->design)->weigh_chips || (i && chip == map->parts[i - 1].chip))
            continue;
        Family family;
        ok = weigh(look, map, chip, &family) || fail_memory(error);
        if (ok && map->panel)
            suspect(look, &family, chip, wrong_chip);
        else if (ok)
            ok = choose(&family, map, others, error);
        free(family.fits);
    }
    return ok;
}
