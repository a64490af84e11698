/* Sources that read a file descriptor. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "sim/capture/io/source.h"

enum { IDLE_MS = 50, PIPE_BYTES = 1 << 20 };

typedef struct {
    int fd;
    bool from_start, is_terminal;
} Descriptor;

static Fill read_descriptor(Source *source, size_t room, Error *error) {
    const Descriptor *state = source->state;
    if (source->live && poll(&(struct pollfd){.fd = state->fd, .events = POLLIN}, 1, IDLE_MS) <= 0)
        return FILL_IDLE;
    ssize_t size = read(state->fd, source->end, room);
    if (size > 0) {
        source->end += size;
        return FILL_MORE;
    }
    if (size == 0 || (errno == EIO && state->is_terminal)) /* unplugged */
        return FILL_END;
    if (errno == EINTR || errno == EAGAIN)
        return FILL_IDLE;
    error_set(error, "cannot read: %s", strerror(errno));
    return FILL_FAILED;
}

static void close_descriptor(void *state) {
    close(((Descriptor *)state)->fd);
    free(state);
}

static const SourceKind DESCRIPTOR = {read_descriptor, close_descriptor};

Source *source_open_fd(int fd, const atomic_bool *stop, Error *error) {
    struct stat status;
    Descriptor *state = fstat(fd, &status) == 0 ? malloc(sizeof *state) : NULL;
    if (!state) {
        error_set(error, "cannot read: %s", strerror(errno));
        close(fd);
        return NULL;
    }
    bool regular = S_ISREG(status.st_mode);
    *state = (Descriptor){fd, regular && lseek(fd, 0, SEEK_CUR) == 0, isatty(fd)};
#ifdef F_SETPIPE_SZ
    if (S_ISFIFO(status.st_mode))
        fcntl(fd, F_SETPIPE_SZ, PIPE_BYTES); /* slack for an analyzer that cannot wait */
#endif
    Source *source = source_new(&DESCRIPTOR, state, NULL, error);
    if (source) {
        source->live = !regular;
        source->size = regular ? status.st_size : 0;
        source->stop = stop;
    }
    return source;
}

int source_file(const Source *source) {
    const Descriptor *state = source->state;
    return source->kind == &DESCRIPTOR && state->from_start ? state->fd : -1;
}

static bool set_speed(struct termios *settings, unsigned baud, Error *error) {
    static const struct {
        unsigned baud;
        speed_t speed;
    } speeds[] = {{1200, B1200},       {2400, B2400},       {4800, B4800},
                  {9600, B9600},       {19200, B19200},     {38400, B38400},
                  {57600, B57600},     {115200, B115200},   {230400, B230400},
#ifdef B4000000
                  {460800, B460800},   {500000, B500000},   {921600, B921600},
                  {1000000, B1000000}, {1500000, B1500000}, {2000000, B2000000},
                  {3000000, B3000000}, {4000000, B4000000}
#endif
    };
    for (size_t i = 0; i < COUNT_OF(speeds); i++)
        if (speeds[i].baud == baud)
            return cfsetspeed(settings, speeds[i].speed) == 0 ||
                   fail(error, "cannot set that speed");
    error_set(error, "--baud %u is not a standard speed; use one of", baud);
    for (size_t i = 0; i < COUNT_OF(speeds); i++)
        error_append(error, " %u", speeds[i].baud);
    return false;
}

static bool set_up_serial(int fd, unsigned baud, Error *error) {
    struct termios settings;
    if (tcgetattr(fd, &settings) != 0)
        return !baud || fail(error, "--baud is for serial devices, and this is none");
    cfmakeraw(&settings);
    settings.c_cflag |= CLOCAL | CREAD;
    if (baud && !set_speed(&settings, baud, error))
        return false;
    return tcsetattr(fd, TCSANOW, &settings) == 0 ||
           fail(error, "cannot set the serial port up: %s", strerror(errno));
}

Source *source_open_path(const char *path, unsigned baud, const atomic_bool *stop, Error *error) {
    bool is_stdin = strcmp(path, "-") == 0;
    /* Not blocking, so that waiting for a FIFO's writer can be interrupted. */
    int fd = is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                      : open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0) {
        error_set(error, "cannot open: %s", strerror(errno));
        return NULL;
    }
    if (!is_stdin && !set_up_serial(fd, baud, error)) {
        close(fd);
        return NULL;
    }
    return source_open_fd(fd, stop, error);
}
