#include "gui/state/dialogs/wiring.h"

#include <stdlib.h>

#include "base/names.h"
#include "base/text.h"
#include "gui/state/dialogs/saver.h"
#include "gui/state/dialogs/template.h"
#include "gui/state/dialogs/walk.h"
#include "gui/state/lifecycle.h"
#include "panels/catalog.h"
#include "panels/keys.h"
#include "panels/learn/amend.h"
#include "panels/learn/learn.h"
#include "panels/open.h"

#define HOW_TO                                                                                     \
    "Type what the display shows at the playhead, and press Learn. One that counts needs no "      \
    "text. Or click an output, and then its segment above."

enum { UNDO_STEPS = 32, FIRST_KEY = PANEL_MAX_LEDS };

/* All that the user edits, and so all that Undo puts back. */
typedef struct {
    Draft draft;
    DraftNames names;
    LedSet lamps;    /* these are lamps even if never lit, unless they are in a digit */
    size_t old_size; /* of the old file; 0 once the user has started again */
    size_t hint_count;
    Hint hints[MAX_HINTS];
    char texts[MAX_HINTS][WORDS_SIZE];
} Edits;

typedef struct {
    Panel before, bare;
    char *old_file; /* that of `before`, or NULL */
    bool is_swapped;
    Draft heard; /* has only keys: those that `before` names, and those that were pressed */
    LedSet ever_lit;
    int chosen;                     /* an LED of `bare`, FIRST_KEY plus a key of `heard`, or -1 */
    Edits now, earlier[UNDO_STEPS]; /* a ring */
    size_t edit_count, undo_count;
} Wiring;

/* What learning needs for a moment. */
typedef struct {
    Album album;
    Lesson lesson;
} Classroom;

static void offer_buttons(Dialog *dialog);

/* Comes before each edit. */
static void remember(Dialog *dialog) {
    Wiring *wiring = dialog->own;
    wiring->earlier[wiring->edit_count++ % UNDO_STEPS] = wiring->now;
    wiring->undo_count = min_size(wiring->undo_count + 1, UNDO_STEPS);
    dialog->has_unsaved_work = true;
}

static bool is_led(int number) {
    return number >= 0 && number < FIRST_KEY;
}

/* For what is no LED, the answer is no. */
static bool find_led(const Wiring *wiring, int led, size_t *digit, Segment *segment) {
    return is_led(led) &&
           draft_find(&wiring->now.draft, led_output(&wiring->bare.leds[led]), digit, segment);
}

static bool is_lamp(const Wiring *wiring, size_t led) {
    return (led_set_has(&wiring->ever_lit, led) || led_set_has(&wiring->now.lamps, led)) &&
           !find_led(wiring, (int)led, &(size_t){0}, &(Segment){0});
}

/* A key with no name gets the first of KEY1, KEY2 and so on that is free. */
static void name_keys(Wiring *wiring) {
    DraftNames *names = &wiring->now.names;
    size_t count = wiring->heard.key_count;
    for (size_t i = 0, number = 1; i < count; i++) {
        while (!names->keys[i][0]) {
            Label name = label_of("KEY%zu", number++);
            size_t other = 0;
            while (other < count && !names_match(names->keys[other], name.text, KEY_PUNCTUATION))
                other++;
            if (other == count)
                append(names->keys[i], GIVEN_NAME_SIZE, "%s", name.text);
        }
    }
}

/* What is lit or was a lamp, and is in no digit, becomes a lamp. For the caller to free. */
static char *panel_json(const Wiring *wiring, Error *error) {
    Draft draft = wiring->now.draft;
    draft.names = &wiring->now.names;
    draft.lamp_count = 0;
    draft.key_count = wiring->heard.key_count;
    memcpy(draft.keys, wiring->heard.keys, sizeof draft.keys);
    for (size_t i = 0; i < wiring->bare.led_count; i++)
        if (is_lamp(wiring, i))
            draft.lamps[draft.lamp_count++] = led_output(&wiring->bare.leds[i]);
    return amend_json(&draft, wiring->old_file, wiring->now.old_size, error);
}

static void add_still(const Wiring *wiring, Album *album, Still still, Interval when) {
    still.longest_ps = interval_ps(when);
    for (size_t i = 0; i < wiring->now.hint_count; i++)
        if (wiring->now.hints[i].at_ps >= when.from_ps &&
            wiring->now.hints[i].at_ps < when.to_ps + still.ends_capture)
            still.hints |= UINT64_C(1) << i;
    album_add(album, &still);
}

static void gather(const Viewer *viewer, Wiring *wiring, Album *album) {
    Walk walk;
    loader_lock(viewer->loader);
    const History *history = viewer->history;
    walk_begin(&walk, history, viewer->timeline.now_ps);
    Still still = {.lit = exposure_driven(&walk.cursor.exposure)};
    int64_t since_ps = walk.cursor.now_ps;
    for (uint32_t parts; (parts = walk_on(&walk));) {
        for (; parts; parts &= parts - 1) {
            Reply reply = device_reply(&walk.cursor.board.parts[lowest_bit(parts)].device);
            if (reply.was_heard)
                draft_add_keys(&wiring->heard, lowest_bit(parts), reply.keys);
        }
        LedSet lit = exposure_driven(&walk.cursor.exposure);
        if (led_set_equal(&lit, &still.lit))
            continue;
        add_still(wiring, album, still, (Interval){since_ps, walk.cursor.now_ps});
        still.lit = lit;
        since_ps = walk.cursor.now_ps;
    }
    int64_t end_ps = walk.end < history->step_count
                         ? walk.cursor.now_ps
                         : max_i64(history->kept.to_ps, viewer->timeline.kept.to_ps);
    loader_unlock(viewer->loader);
    still.ends_capture = true;
    add_still(wiring, album, still, (Interval){since_ps, end_ps});
    for (size_t i = 0; i < COUNT_OF(still.lit.words); i++)
        wiring->ever_lit.words[i] |= album->ever_lit.words[i];
}

static void list_outputs(Viewer *viewer, Dialog *dialog) {
    (void)viewer;
    Wiring *wiring = dialog->own;
    for (size_t i = 0; i < wiring->bare.led_count; i++) {
        OutputPlace place = led_output(&wiring->bare.leds[i]);
        char name[PANEL_NAME_SIZE];
        size_t digit;
        Segment segment;
        bool is_wired = find_led(wiring, (int)i, &digit, &segment);
        if (!is_wired && !is_lamp(wiring, i) && (int)i != wiring->chosen)
            continue;
        panel_output_name(&wiring->bare, place, name);
        Label mark = is_wired ? label_of("%zu.%s", digit + 1, segment_name(segment))
                              : label_of("%s", wiring->now.names.lamps[i]);
        dialog_add(dialog, (DialogItem){name, mark.text, is_wired ? "" : "lamp", NULL, (int64_t)i});
    }
    name_keys(wiring);
    for (size_t i = 0; i < wiring->heard.key_count; i++) {
        char name[PANEL_NAME_SIZE];
        panel_key_name(&wiring->bare, wiring->heard.keys[i], name);
        dialog_add(dialog, (DialogItem){name, wiring->now.names.keys[i], "key", NULL,
                                        FIRST_KEY + (int64_t)i});
    }
}

bool wiring_is_lit(const DialogItem *item, const PanelLight *light) {
    return is_led((int)item->number) && light->current_ma[item->number] > 0;
}

static void relist(Viewer *viewer, Dialog *dialog) {
    size_t top = dialog->top;
    dialog_set_text(viewer, dialog, "");
    dialog->top = top < dialog->match_count ? top : 0;
    for (size_t i = 0; i < dialog->item_count; i++)
        if (dialog->items[i].number == ((const Wiring *)dialog->own)->chosen)
            dialog_choose(viewer, dialog, i);
    offer_buttons(dialog);
    viewer->dirty = true;
}

void wiring_choose(Viewer *viewer, Dialog *dialog, int led) {
    Wiring *wiring = dialog->own;
    wiring->chosen = led == wiring->chosen ? -1 : led;
    if (wiring->chosen < 0)
        dialog_say(dialog, HOW_TO);
    else if (!is_led(led))
        dialog_say(dialog, "Type a name for this key, and press Enter.");
    else
        dialog_say(dialog, "Now click the segment that %s lights. %s", wiring->bare.leds[led].name,
                   find_led(wiring, led, &(size_t){0}, &(Segment){0})
                       ? "If its digit is really a group of lamps, press These are lamps."
                       : "If it is a lamp, type a name for it and press Enter.");
    relist(viewer, dialog);
}

static void choose_nothing(Viewer *viewer, Dialog *dialog) {
    wiring_choose(viewer, dialog, -1);
}

static void tell_lesson(Dialog *dialog, const Lesson *lesson) {
    const Draft *draft = &lesson->draft;
    size_t open = 0;
    for (size_t i = 0; i < draft->digit_count; i++)
        open += count_bits(lesson->open[i]);
    dialog_say(dialog, "%zu digit%s. ", draft->digit_count, plural(draft->digit_count));
    if (open)
        error_append(&dialog->remark,
                     "%zu segment%s could be on other outputs: go to another picture (Shift Left, "
                     "Shift Right or the strip), and type that too.",
                     open, plural(open));
    for (size_t i = 0; !open && i < draft->assumed.count; i++)
        error_append(&dialog->remark, "%s ", draft->assumed.items[i].text);
    if (!open && !draft->assumed.count)
        error_append(&dialog->remark, "Every segment is settled. Ctrl+S saves the panel.");
}

static bool add_hint(Wiring *wiring, const char *text, int64_t now_ps, Error *error) {
    size_t at = wiring->now.hint_count;
    if (at == MAX_HINTS)
        return fail(error, "no more than %d texts can be used", MAX_HINTS);
    if (snprintf(wiring->now.texts[at], WORDS_SIZE, "%s", text) >= WORDS_SIZE)
        return fail(error, "the text is too long");
    if (!hint_parse(&wiring->now.hints[at], wiring->now.texts[at], error))
        return false;
    if (wiring->now.hints[at].at_ps == NO_TIME)
        wiring->now.hints[at].at_ps = now_ps;
    wiring->now.hint_count++;
    return true;
}

/* With no text, from the texts so far, or else from a count. A text that fits nothing is dropped.
 */
static bool learn(const Viewer *viewer, Dialog *dialog, Classroom *room, Error *error) {
    Wiring *wiring = dialog->own;
    size_t known = wiring->now.hint_count;
    if (dialog->text[0] && !add_hint(wiring, dialog->text, viewer->timeline.now_ps, error))
        return false;
    gather(viewer, wiring, &room->album);
    if (!learn_wiring(&wiring->bare, &room->album, wiring->now.hints, wiring->now.hint_count,
                      &room->lesson, error)) {
        wiring->now.hint_count = known;
        if (!known && !dialog->text[0])
            error_set(error, "No count was found. Type what the display shows at the playhead.");
        return false;
    }
    size_t used = wiring->now.hint_count;
    wiring->now.hint_count = known; /* so that Undo takes the text back too */
    remember(dialog);
    wiring->now.hint_count = used;
    wiring->now.draft = room->lesson.draft;
    wiring->chosen = -1;
    tell_lesson(dialog, &room->lesson);
    return true;
}

/* The panel file's own rules say what a name may be, so the name is tried in one. */
static void give_name(Viewer *viewer, Dialog *dialog) {
    Wiring *wiring = dialog->own;
    Edits *now = &wiring->now, unnamed = *now;
    Error error = {"A name is one word of up to 31 bytes."};
    int chosen = wiring->chosen;
    snprintf(is_led(chosen) ? now->names.lamps[chosen] : now->names.keys[chosen - FIRST_KEY],
             GIVEN_NAME_SIZE, "%.31s", dialog->text);
    if (is_led(chosen))
        led_set_put(&now->lamps, (size_t)chosen, true);
    bool is_word =
        strlen(dialog->text) < GIVEN_NAME_SIZE && !(is_led(chosen) && strpbrk(dialog->text, " ,"));
    char *json = is_word ? panel_json(wiring, &error) : NULL;
    Edits named = *now;
    *now = unnamed;
    if (!json) {
        dialog_refuse(dialog, &error);
        return;
    }
    free(json);
    remember(dialog);
    *now = named;
    choose_nothing(viewer, dialog);
}

static bool can_be_named(const Wiring *wiring) {
    return wiring->chosen >= 0 && !find_led(wiring, wiring->chosen, &(size_t){0}, &(Segment){0});
}

static void accept_entry(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    if (item) {
        wiring_choose(viewer, dialog, (int)item->number);
        return;
    }
    if (can_be_named(dialog->own)) {
        give_name(viewer, dialog);
        return;
    }
    Error error;
    Classroom *room = allocate(sizeof *room, &error);
    if (room && learn(viewer, dialog, room, &error)) {
        relist(viewer, dialog);
    } else {
        dialog_refuse(dialog, &error);
        dialog->is_selected = true;
    }
    free(room);
}

static void press_learn(Viewer *viewer, Dialog *dialog) {
    accept_entry(viewer, dialog, NULL);
}

/* With no output chosen, the click takes the segment's away. */
static void click_segment(Viewer *viewer, Dialog *dialog) {
    Wiring *wiring = dialog->own;
    Draft *draft = &wiring->now.draft;
    size_t digit, old_digit;
    Segment segment, old_segment;
    if (!template_find(draft, dialog_places(viewer, dialog).picture, viewer->pointer.x,
                       viewer->pointer.y, &digit, &segment))
        return;
    remember(dialog);
    draft->digits[digit].wired &= ~(1U << segment);
    if (is_led(wiring->chosen)) {
        OutputPlace place = led_output(&wiring->bare.leds[wiring->chosen]);
        if (draft_find(draft, place, &old_digit, &old_segment))
            draft->digits[old_digit].wired &= ~(1U << old_segment);
        draft->digits[digit].wired |= 1U << segment;
        draft->digits[digit].outputs[segment] = place;
        draft->digit_count += digit == draft->digit_count;
    }
    choose_nothing(viewer, dialog);
}

/* The chosen output's digit is left empty, so that the others keep their entries in the old file.
 */
static void make_lamps(Viewer *viewer, Dialog *dialog) {
    Wiring *wiring = dialog->own;
    Draft *draft = &wiring->now.draft;
    size_t index = 0;
    find_led(wiring, wiring->chosen, &index, &(Segment){0});
    remember(dialog);
    for (DraftDigit *digit = &draft->digits[index]; digit->wired; digit->wired &= digit->wired - 1)
        led_set_put(&wiring->now.lamps,
                    (size_t)draft_led(draft, digit->outputs[lowest_bit(digit->wired)]), true);
    choose_nothing(viewer, dialog);
}

static void undo(Viewer *viewer, Dialog *dialog) {
    Wiring *wiring = dialog->own;
    if (!wiring->undo_count) {
        dialog_say(dialog, "There is nothing more to undo.");
        return;
    }
    wiring->undo_count--;
    wiring->now = wiring->earlier[--wiring->edit_count % UNDO_STEPS];
    dialog->has_unsaved_work = wiring->edit_count > 0;
    choose_nothing(viewer, dialog);
}

static bool write_panel(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    (void)viewer;
    char *json = panel_json(under->own, error);
    if (!json)
        return false;
    fputs(json, file);
    free(json);
    return true;
}

static void save(Viewer *viewer, Dialog *dialog) {
    (void)dialog;
    static const SaveJob job = {
        "Save the panel", ".json",
        "The window takes it as its panel. Outputs that were lit and are in "
        "no digit are saved as lamps.",
        write_panel, viewer_drop};
    saver_show(viewer, &job);
}

static void start_again(Viewer *viewer, Dialog *dialog) {
    Wiring *wiring = dialog->own;
    remember(dialog);
    wiring->now = (Edits){.draft.bare = &wiring->bare};
    choose_nothing(viewer, dialog);
}

/* The pane has room for four, so the middle ones go by what is chosen. */
static void offer_buttons(Dialog *dialog) {
    const Wiring *wiring = dialog->own;
    DialogButton *button = memset(dialog->buttons, 0, sizeof dialog->buttons);
    *button++ = (DialogButton){"Save", KEY_CONTROL + 's', save};
    if (wiring->chosen < 0) {
        *button++ = (DialogButton){"Learn", 0, press_learn};
        *button++ = (DialogButton){"Start again", KEY_CONTROL + 'n', start_again};
    } else {
        *button++ = can_be_named(wiring)
                        ? (DialogButton){"Name", 0, give_name}
                        : (DialogButton){"These are lamps", KEY_CONTROL + 'l', make_lamps};
    }
    *button = (DialogButton){"Undo", KEY_CONTROL + 'z', undo};
}

static void put_back(Viewer *viewer, Dialog *dialog) {
    Wiring *wiring = dialog->own;
    Error never; /* it was there before */
    free(wiring->old_file);
    if (wiring->is_swapped)
        viewer_swap_panel(viewer, &wiring->before, &never);
}

static void take_names(Wiring *wiring, const Panel *panel) {
    DraftNames *names = &wiring->now.names;
    for (const Led *led = panel->leds; led < panel->leds + panel->led_count; led++) {
        char output[PANEL_NAME_SIZE];
        panel_output_name(panel, led_output(led), output);
        if (led->segment == SEGMENT_LAMP && strcmp(led->name, output) != 0)
            append(names->lamps[draft_led(&wiring->heard, led_output(led))], GIVEN_NAME_SIZE, "%s",
                   led->name);
    }
    for (unsigned i = 0; i < panel->part_count; i++) {
        const PanelPart *part = &panel->parts[i];
        memcpy(wiring->bare.parts[i].name, part->name, sizeof part->name);
        /* A repeated module has each name on every part, and a file may have it only once. */
        Label ending = panel->repeated ? label_of("/%u", i + 1) : (Label){""};
        for (const Key *key = part->keys; part->names_keys && key < part->keys + part->key_count;
             key++) {
            append(names->keys[wiring->heard.key_count], GIVEN_NAME_SIZE, "%s%s", key->name,
                   ending.text);
            wiring->heard.keys[wiring->heard.key_count++] =
                (KeyPlace){i, matrix_key_bit(&part->chip->matrix, key->scan, key->line)};
        }
    }
}

static void start_from(Wiring *wiring, const Panel *panel, const char *file) {
    Draft *draft = &wiring->now.draft;
    draft->bare = &wiring->bare;
    for (; draft->digit_count < panel->digit_count; draft->digit_count++)
        draft->digits[draft->digit_count] = draft_digit(panel, draft->digit_count);
    if (panel->guessed)
        notes_add(&draft->assumed, "The wiring began as a guess.");
    if (panel->guessed || panel->bare)
        return;
    wiring->now.lamps = draft_lamps_of(draft, panel);
    take_names(wiring, panel);
    if (catalog_has(file) || file_facts(file).kind == FILE_PLAIN)
        wiring->old_file = panel_read(file, &wiring->now.old_size, &(Error){0});
}

static bool begin(Viewer *viewer, Wiring *wiring, Error *error) {
    wiring->before = viewer->history->config.panel;
    if (wiring->before.common_count)
        return fail(error, "a panel with commons cannot be wired here; edit its file");
    panel_bare(&wiring->bare, wiring->before.parts[0].chip);
    wiring->heard.bare = &wiring->bare;
    wiring->is_swapped = viewer_swap_panel(viewer, &wiring->bare, error);
    Album *album = wiring->is_swapped ? allocate(sizeof *album, error) : NULL;
    if (!album)
        return false;
    start_from(wiring, &wiring->before, viewer->input.panel);
    gather(viewer, wiring, album);
    free(album);
    return true;
}

static const DialogKind KIND = {.prompt = "What the display shows now",
                                .is_docked = true,
                                .is_unfiltered = true,
                                .picture_height = 150,
                                .refill = list_outputs,
                                .accept = accept_entry,
                                .click_picture = click_segment,
                                .release = put_back};

const Draft *wiring_draft(const Dialog *dialog) {
    return dialog && dialog->kind == &KIND ? &((const Wiring *)dialog->own)->now.draft : NULL;
}

void wiring_show(Viewer *viewer) {
    Dialog *dialog = dialog_open(viewer, &KIND, "Wire the board", sizeof(Wiring));
    Error error;
    if (!dialog)
        return;
    Wiring *wiring = dialog->own;
    if (!begin(viewer, wiring, &error)) {
        dialog_close(viewer);
        viewer_alert(viewer, &error);
        return;
    }
    if (viewer->timeline.motion == MOTION_PLAYING) /* "now" must hold while it is typed */
        timeline_go(&viewer->timeline, viewer->timeline.now_ps);
    choose_nothing(viewer, dialog);
}
