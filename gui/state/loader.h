/* One capture, read into a history by a thread of its own. The thread opens, reads and checks
 * without the lock, and takes it only to add what it has found. */
#ifndef GUI_STATE_LOADER_H
#define GUI_STATE_LOADER_H

#include "base/os/thread.h"
#include "gui/state/input.h"
#include "gui/state/verdicts.h"
#include "sim/history/history.h"

enum { KEPT_SERIAL_LINES = 4096 };

typedef struct {
    Lock lock;
    History *history; /* NULL until the capture is open */
    Faults faults;
    Diagnostics verdicts;
    Error
        silence; /* behind the row that says there is no traffic, which cannot hold its remedies */
    Notes notes;
    SerialLine serial[KEPT_SERIAL_LINES]; /* a ring of the last that firmware printed */
    uint64_t serial_count;
    double progress; /* from 0 to 1, or negative if unknown */
    Resolution resolution;
    bool live, finished, failed;
    bool is_unsuited; /* the panel and options did not suit the file, and were left out */
    Error error;
    uint64_t revision; /* goes up whenever any of the above changes */

    /* The thread's own. */
    Input input, no_choices;
    Session *session;
    Thread thread;
    atomic_bool stop;
    bool abandoned;
} Loader;

/* NULL on failure. A capture that cannot be read is reported later, by `failed`. */
Loader *loader_open(const Input *input, Error *error);
/* Without the lock. */
void loader_close(Loader *loader);
/* These two take NULL. */
void loader_lock(Loader *loader);
void loader_unlock(Loader *loader);
/* Without the lock. The bench has no thread: its steps are played and checked in this call. */
void loader_play(Loader *loader, const Step *steps, size_t count, int64_t until_ps);
/* With the lock. Tells running firmware which of a part's keys are down. */
void loader_press(const Loader *loader, unsigned part, uint64_t keys);

#endif
