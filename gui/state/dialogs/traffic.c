#include "gui/state/dialogs/traffic.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/text.h"
#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/walk.h"
#include "gui/state/selection.h"
#include "sim/options/values.h"
#include "sim/report/words.h"

/* A refresh of a few chips is shorter than this many transfers. */
enum { LONGEST_REFRESH = 64 };

typedef struct {
    bool hides_repeats;
    size_t hidden;
    size_t first_since_change; /* the first item after which no part has changed */
    Description states[MAX_PARTS];
    uint64_t keys[MAX_PARTS];
} Finder;

/* Firmware often sends the same few transfers over and over. One is a repeat if it is listed
 * already, and neither a chip's state nor its keys have changed since. So of the pictures 1, 1, 2,
 * 1 only the second is a repeat. */
static bool is_repeat(Dialog *dialog, const Simulation *cursor, unsigned part, const char *detail) {
    Finder *finder = dialog->own;
    Description state = describe_state(cursor, part), *before = &finder->states[part];
    Reply reply = device_reply(&cursor->board.parts[part].device);
    uint64_t keys = reply.was_heard ? reply.keys : finder->keys[part];
    if (strcmp(state.words, before->words) != 0 || strcmp(state.data, before->data) != 0 ||
        keys != finder->keys[part])
        finder->first_since_change = dialog->item_count;
    *before = state;
    finder->keys[part] = keys;
    for (size_t i = dialog->item_count;
         i > finder->first_since_change && i + LONGEST_REFRESH > dialog->item_count; i--) {
        const DialogItem *item = &dialog->items[i - 1];
        if (strtoul(item->value, NULL, 10) == part && strcmp(item->detail, detail) == 0)
            return true;
    }
    return false;
}

/* An item's number is when it ends, and its value its part and when it began. */
static void add_frame(Dialog *dialog, const Simulation *cursor, unsigned part) {
    const Panel *panel = &cursor->config->panel;
    const Part *chip = &cursor->board.parts[part];
    Description traffic = describe_traffic(&cursor->board, part);
    char label[WORDS_SIZE] = "", detail[2 * SHOWN_WORDS_SIZE] = "", shown[SHOWN_WORDS_SIZE];
    LedSet lit = exposure_driven(&cursor->exposure);
    append(label, sizeof label, "%s%s %" PRIu64, part_prefix(panel, part).text,
           design_of(panel->parts[part].chip)->unit, chip->number - 1);
    shown_words(panel, &lit, shown);
    append(label, sizeof label, "   %s", panel->digit_count ? shown : "");
    append(detail, sizeof detail, "%s%s%s", traffic.words, traffic.words[0] ? "  " : "",
           traffic.data);
    Finder *finder = dialog->own;
    if (finder->hides_repeats && is_repeat(dialog, cursor, part, detail)) {
        finder->hidden++;
        return;
    }
    dialog_add(dialog,
               (DialogItem){label, instant_label(cursor->now_ps).text, detail,
                            label_of("%u %" PRId64, part, chip->opened_ps).text, cursor->now_ps});
}

/* False if the history is too long to be listed whole. */
static bool list_frames(const Viewer *viewer, Dialog *dialog) {
    Walk walk;
    loader_lock(viewer->loader);
    walk_begin(&walk, viewer->history, viewer->timeline.now_ps);
    for (uint32_t parts; (parts = walk_on(&walk));)
        for (; parts; parts &= parts - 1)
            add_frame(dialog, &walk.cursor, lowest_bit(parts));
    loader_unlock(viewer->loader);
    size_t hidden = ((const Finder *)dialog->own)->hidden;
    dialog_say(dialog, "%zu are listed%s%s. Search by number, command, bytes or the text shown.",
               dialog->item_count,
               hidden ? label_of(" without %zu repeat%s", hidden, plural(hidden)).text : "",
               !walk.is_whole             ? ", those around the playhead"
               : viewer->timeline.growing ? ", up to when the list was opened"
                                          : "");
    return walk.is_whole;
}

bool traffic_write(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    static const DialogKind unseen = {""};
    Dialog *list = dialog_open(viewer, &unseen, "", sizeof(Finder));
    (void)under;
    if (!list)
        return fail_memory(error);
    if (!list_frames(viewer, list))
        fputs("# Only those around the playhead are listed.\n", file);
    for (const DialogItem *item = list->items; item < list->items + list->item_count; item++)
        fprintf(file, "%s\t%s\t%s\n", item->mark, item->label, item->detail);
    dialog_close(viewer);
    return true;
}

static void go_to_frame(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    if (!item)
        return;
    char *rest;
    unsigned part = (unsigned)strtoul(item->value, &rest, 10);
    Interval frame = {strtoll(rest, NULL, 10), item->number};
    loader_lock(viewer->loader);
    if (interval_has(viewer->timeline.kept, frame.to_ps)) {
        frame.from_ps = max_i64(frame.from_ps, viewer->timeline.kept.from_ps);
        select_part(viewer, part);
        timeline_frame(&viewer->timeline, frame, 0.7);
        timeline_go(&viewer->timeline, frame.to_ps);
        viewer->settled = true;
    } else {
        dialog_refuse(dialog, &(Error){"That one is no longer kept."});
    }
    loader_unlock(viewer->loader);
}

static void toggle_repeats(Viewer *viewer, Dialog *dialog) {
    Finder *finder = dialog->own;
    *finder = (Finder){.hides_repeats = !finder->hides_repeats};
    dialog->buttons[0].label = finder->hides_repeats ? "Show repeats" : "Hide repeats";
    dialog_clear(dialog);
    list_frames(viewer, dialog);
    dialog_set_text(viewer, dialog, dialog->text);
}

static void copy_frame(Viewer *viewer, Dialog *dialog) {
    const DialogItem *item = dialog_choice(dialog);
    if (item)
        snprintf(viewer->copied, sizeof viewer->copied, "%s  %s  %s", item->mark, item->label,
                 item->detail);
}

void traffic_show(Viewer *viewer) {
    static const DialogKind kind = {"Search", .is_docked = true, .has_tall_rows = true,
                                    .has_preview = true, .accept = go_to_frame};
    const Chip *chip = viewer->history->config.panel.parts[viewer->part].chip;
    Dialog *dialog =
        dialog_open(viewer, &kind, label_of("All %ss", design_of(chip)->unit).text, sizeof(Finder));
    if (!dialog)
        return;
    dialog->picks_first = true;
    dialog->buttons[0] = (DialogButton){"Hide repeats", KEY_CONTROL + 'r', toggle_repeats};
    dialog->buttons[1] = (DialogButton){"Copy", KEY_CONTROL + 'c', copy_frame};
    list_frames(viewer, dialog);
    dialog_set_text(viewer, dialog, "");
    size_t latest = 0;
    while (latest + 1 < dialog->item_count &&
           dialog->items[latest + 1].number <= viewer->timeline.now_ps)
        latest++;
    dialog_choose(viewer, dialog, latest);
}

static void go_to_time(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    (void)item;
    Interval kept = viewer->timeline.kept;
    int64_t t_ps;
    Error error;
    if (!value_instant(dialog->text, &t_ps, &error) ||
        !(interval_has(kept, t_ps) ||
          fail(&error, "there is only the time from %s to %s", instant_label(kept.from_ps).text,
               instant_label(kept.to_ps).text))) {
        dialog_refuse(dialog, &error);
        return;
    }
    timeline_go(&viewer->timeline, t_ps);
    viewer->settled = true;
    dialog_close(viewer);
}

static void press_go(Viewer *viewer, Dialog *dialog) {
    go_to_time(viewer, dialog, NULL);
}

void traffic_ask_time(Viewer *viewer) {
    static const DialogKind kind = {"A time, such as 1.5ms", .accept = go_to_time};
    Dialog *dialog = dialog_open(viewer, &kind, "Go to a time", 0);
    if (!dialog)
        return;
    dialog->buttons[0] = (DialogButton){"Go", 0, press_go};
    dialog_say(dialog, "From %s to %s", instant_label(viewer->timeline.kept.from_ps).text,
               instant_label(viewer->timeline.kept.to_ps).text);
}
