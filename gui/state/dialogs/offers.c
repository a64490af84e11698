#include "gui/state/dialogs/offers.h"

#include "base/text.h"
#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/settings.h"
#include "gui/state/rows.h"

enum { GAP = 8, LONGEST_LABEL = 30 };

/* Several findings may advise one option, and it gets one button. */
static void offer_option(Offers *offers, AdvisedOption advised) {
    Offer offer = {.option = input_option(advised.name),
                   .label = label_of("%s...", settings_title(advised.name))};
    for (size_t i = 0; i < offers->count; i++)
        if (offers->items[i].option == offer.option)
            return;
    advice_add(&offer.advice, advised.name, advised.value);
    if (*advised.value && strlen(offer.label.text) + strlen(advised.value) < LONGEST_LABEL)
        offer.label = label_of("%s: %s", settings_title(advised.name), advised.value);
    if (offer.option && offers->count < MAX_OFFERS)
        offers->items[offers->count++] = offer;
}

static void offer_whole(Offers *offers, const Advice *advice, Label label) {
    if (offers->count < MAX_OFFERS)
        offers->items[offers->count++] = (Offer){*advice, .label = label};
}

/* Options that belong together share a button, unless the user still has a value to supply. */
static void offer_advice(Offers *offers, const Advice *advice) {
    AdvisedOption first = advice_first(advice);
    bool is_whole = *first.name && *advice_next(first).name;
    FOR_EACH_ADVISED (advised, advice)
        is_whole &= *advised.value != '\0';
    if (is_whole) {
        offer_whole(offers, advice,
                    label_of("%s: %.12s ...", settings_title(first.name), first.value));
        return;
    }
    FOR_EACH_ADVISED (advised, advice)
        offer_option(offers, advised);
}

/* Candidates may share a chip and a text, so they are numbered: `2. m5450 "12:34"`. */
static void offer_candidate(Offers *offers, const Remedy *candidate, size_t number) {
    const char *chip = advice_value(&candidate->advice, "chip"), *text = candidate->shown_text;
    Label label = label_of("%zu. %s", number, chip ? chip : *text ? "Show" : "Try these pins");
    if (*text)
        append(label.text, sizeof label.text, " \"%.16s%s\"", text, strlen(text) > 16 ? "..." : "");
    offer_whole(offers, &candidate->advice, label);
}

static void offer_remedies(Offers *offers, const Error *error) {
    size_t number = 0;
    FOR_EACH_REMEDY (remedy, error) {
        if (remedy->is_candidate)
            offer_candidate(offers, remedy, ++number);
        else
            offer_advice(offers, &remedy->advice);
    }
}

static void offer_for_findings(const Viewer *viewer, Offers *offers) {
    FOR_EACH_DIAGNOSTIC (row, &viewer->loader->verdicts) {
        if (viewer->selection.active ? !row_is_selected(viewer, row)
                                     : row->severity < SEVERITY_WARNING)
            continue;
        if (row->id == (CheckId)NO_TRAFFIC_ID)
            offer_remedies(offers, &viewer->loader->silence);
        offer_advice(offers, &row->advice);
    }
    const Panel *panel = &viewer->history->config.panel;
    bool is_ever_lit = viewer->history->landmarks.first_lit_ps != NO_TIME;
    if ((panel->bare || panel->guessed) && is_ever_lit && !viewer->chip.open)
        offer_whole(offers, &(Advice){0}, (Label){"Wire the board"});
}

Offers offers_find(const Viewer *viewer) {
    Offers offers = {0};
    if (viewer->alert.message[0])
        offer_remedies(&offers, &viewer->alert);
    else if (viewer->history)
        offer_for_findings(viewer, &offers);
    Rect stage = viewer->panes.stage;
    float width = -GAP;
    for (size_t i = 0; i < offers.count; i++)
        width += button_width(offers.items[i].label.text) + GAP;
    Rect bar = rect_centred(viewer->history ? cut_bottom(&stage, 44) : stage, width, 28);
    bar.y += viewer->history ? 0 : OFFER_DROP;
    for (size_t i = 0; i < offers.count; i++) {
        offers.items[i].rect = cut_left(&bar, button_width(offers.items[i].label.text));
        cut_left(&bar, GAP);
    }
    return offers;
}
