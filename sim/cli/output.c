#include "sim/cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/cli/console.h"

static bool is_same_file(const char *path, const struct stat *file) {
    struct stat other;
    int result = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &other) : stat(path, &other);
    return result == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

static bool is_input(const Options *options, const struct stat *file) {
    for (size_t i = 0; i < options->path_count; i++)
        if (is_same_file(options->paths[i], file))
            return true;
    return options->setup.panel && is_same_file(options->setup.panel, file);
}

static bool fail_writing(const Output *output, Error *error) {
    return fail(error, "cannot write %s: %s", output->name, strerror(errno));
}

static mode_t default_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Beside the file, since only there is renaming one step. */
static FILE *open_draft(Output *output, mode_t mode) {
    int folder_size = (int)(basename(output->path) - output->path);
    snprintf(output->draft, sizeof output->draft, "%.*s.segsim-XXXXXX", folder_size, output->path);
    int fd = mkostemp(output->draft, O_CLOEXEC);
    if (fd < 0)
        return NULL;
    fchmod(fd, mode);
    FILE *file = fdopen(fd, "wb");
    if (!file) {
        close(fd);
        unlink(output->draft);
    }
    return file;
}

bool output_open(Output *output, const char *path, const Options *options, Error *error) {
    *output = (Output){.file = stdout, .name = "to standard output"};
    if (!path || strcmp(path, "-") == 0)
        return true;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    output->name = path;
    if (!exists && errno != ENOENT)
        return fail_writing(output, error);
    if (exists && !S_ISREG(old.st_mode)) {
        output->file = fopen(path, "wbe");
        return output->file || fail_writing(output, error);
    }
    if (exists && is_input(options, &old))
        return fail(error, "%s is an input, and would be lost; give the output another name", path);
    snprintf(output->path, sizeof output->path, "%s", path);
    /* A link stays a link, and a file that is read-only stays as it is. */
    if (exists && (!realpath(path, output->path) || access(path, W_OK) != 0))
        return fail_writing(output, error);
    output->file = open_draft(output, exists ? old.st_mode & 0777 : default_mode());
    return output->file || fail_writing(output, error);
}

bool output_close(Output *output, bool whole, Error *error) {
    if (output->file == stdout) /* the program checks that as it ends */
        return whole;
    whole = whole && console_flush(output->file, output->name, error);
    if (fclose(output->file) != 0 && whole)
        whole = fail_writing(output, error);
    if (!output->draft[0])
        return whole;
    if (whole && rename(output->draft, output->path) != 0)
        whole = fail_writing(output, error);
    if (!whole)
        unlink(output->draft);
    return whole;
}
