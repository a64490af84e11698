/* A source that reads what another program writes. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/capture/io/source.h"

enum { GRACE_MS = 1000, COMPLAINT_SIZE = 600 };

typedef struct {
    pid_t pid;      /* 0 once it has been waited for */
    int input;      /* a socket, so that writing to a dead child raises no signal */
    int complaints; /* its standard error */
    char name[64];
} Child;

/* Asks first, so that an analyzer is left in good order. Returns the wait status. */
static int reap(Child *child, int signal_number) {
    int status = 0;
    if (!child->pid)
        return status;
    kill(-child->pid, signal_number);
    for (int waited_ms = 0; waitpid(child->pid, &status, WNOHANG) == 0; waited_ms++) {
        if (waited_ms == GRACE_MS)
            kill(-child->pid, SIGKILL);
        usleep(1000);
    }
    child->pid = 0;
    return status;
}

static Fill explain_end(Source *source, Error *error) {
    Child *child = source->state;
    int status = reap(child, 0);
    char text[COMPLAINT_SIZE];
    ssize_t size = pread(child->complaints, text, sizeof text, 0);
    Span said = span_trim((Span){text, text + max_i64(size, 0)});
    bool silent = source_offset(source->inner) == 0;
    if (status == 0 && !(silent && span_size(said)))
        return FILL_END;
    if (span_size(said))
        error_set(error, "%s: %.*s", child->name, (int)span_size(said), said.at);
    else if (WIFSIGNALED(status))
        error_set(error, "%s was ended by a signal (%s)", child->name, strsignal(WTERMSIG(status)));
    else
        error_set(error, "%s failed with status %d", child->name, WEXITSTATUS(status));
    return FILL_FAILED;
}

static Fill read_child(Source *source, size_t room, Error *error) {
    Source *inner = source->inner;
    Fill fill = source_available(inner) ? FILL_MORE : source_fill(inner, error);
    size_t size = min_size(source_available(inner), room);
    memcpy(source->end, inner->at, size);
    source->end += size;
    inner->at += size;
    return fill == FILL_END && !inner->stopped ? explain_end(source, error) : fill;
}

static void close_child(void *state) {
    Child *child = state;
    close(child->input);
    reap(child, SIGTERM);
    close(child->complaints);
    free(child);
}

static const SourceKind CHILD = {read_child, close_child};

/* In a group of its own, so that Ctrl-C reaches only us and we say when it stops. If we are killed
 * outright, its next write ends it. */
static int spawn(pid_t *pid, const char *const *command, const int streams[3]) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t all;
    sigfillset(&all);
    posix_spawn_file_actions_init(&actions);
    for (int fd = 0; fd < 3; fd++)
        posix_spawn_file_actions_adddup2(&actions, streams[fd], fd);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    int cause =
        posix_spawnp(pid, command[0], &actions, &attributes, (char *const *)command, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

/* Returns an errno value. */
static int start(Child *child, const char *const *command, int *output) {
    int in[2] = {-1, -1}, out[2] = {-1, -1};
    child->complaints = memfd_create("stderr", MFD_CLOEXEC);
    bool ready = child->complaints >= 0 && pipe2(out, O_CLOEXEC) == 0 &&
                 socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, in) == 0;
    int cause =
        ready ? spawn(&child->pid, command, (int[]){in[0], out[1], child->complaints}) : errno;
    close(in[0]);
    close(out[1]);
    child->input = in[1];
    *output = out[0];
    return cause;
}

Source *source_open_child(const char *const *command, const char *help, const atomic_bool *stop,
                          Error *error) {
    Child *child = calloc(1, sizeof *child);
    if (!child) {
        error_set(error, "out of memory");
        return NULL;
    }
    strncpy(child->name, basename(command[0]), sizeof child->name - 1);
    int output, cause = start(child, command, &output);
    if (cause) {
        error_set(error, "cannot run %s: %s", child->name, strerror(cause));
        if (cause == ENOENT && help)
            error_append(error, "; %s", help);
        close(output);
    }
    Source *inner = cause ? NULL : source_open_fd(output, stop, error);
    if (inner)
        return source_new(&CHILD, child, inner, error);
    close_child(child);
    return NULL;
}

bool source_tell_child(const Source *source, const void *bytes, size_t size) {
    const Child *child = source->state;
    return source->kind == &CHILD &&
           send(child->input, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL) == (ssize_t)size;
}
