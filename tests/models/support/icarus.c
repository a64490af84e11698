#include "tests/models/support/icarus.h"

#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "models/gates/verilog.h"
#include "tests/models/support/testbench.h"
#include "tests/support/suite.h"

typedef struct {
    char source[PATH_MAX], program[PATH_MAX], output[PATH_MAX];
} Paths;

static void to_file(void *file, const char *text) {
    fputs(text, file);
}

static bool write_source(const char *path, const Netlist *netlist, const Stimulus *stimulus,
                         Error *error) {
    FILE *file = fopen(path, "w");
    if (!file)
        return fail(error, "cannot create %s", path);
    verilog_write(netlist, to_file, file);
    testbench_write(file, netlist, stimulus);
    return fclose(file) == 0 || fail(error, "cannot write %s", path);
}

static bool run(char *const arguments[], const char *output, Error *error) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output, O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    pid_t child;
    int status = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0)
        return fail(error, "cannot run %s: %s", arguments[0], strerror(status));
    return (waitpid(child, &status, 0) == child && status == 0) ||
           fail(error, "%s failed", arguments[0]);
}

static bool read_text(const char *path, char **text, Error *error) {
    FILE *file = fopen(path, "r");
    if (!file)
        return fail(error, "cannot open %s", path);
    size_t capacity = 0;
    ssize_t length = getdelim(text, &capacity, '\0', file);
    fclose(file);
    return length > 0 || fail(error, "the test bench printed nothing");
}

char *icarus_run(const Netlist *netlist, const Stimulus *stimulus) {
    const char *parent = getenv("TMPDIR");
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/segsim-icarus-XXXXXX", parent ? parent : "/tmp");
    ck_assert_ptr_nonnull(mkdtemp(folder));
    Paths paths;
    snprintf(paths.source, PATH_MAX, "%s/bench.v", folder);
    snprintf(paths.program, PATH_MAX, "%s/bench.vvp", folder);
    snprintf(paths.output, PATH_MAX, "%s/nets.txt", folder);
    char *compile[] = {"iverilog", "-g2001", "-o", paths.program, paths.source, NULL};
    char *simulate[] = {"vvp", "-n", paths.program, NULL};
    char *printed = NULL;
    Error error;
    bool ran = write_source(paths.source, netlist, stimulus, &error) &&
               run(compile, paths.output, &error) && run(simulate, paths.output, &error) &&
               read_text(paths.output, &printed, &error);
    unlink(paths.source);
    unlink(paths.program);
    unlink(paths.output);
    rmdir(folder);
    ck_assert_msg(ran, "%s", error.message);
    return printed;
}

static size_t list_named_nets(const Netlist *netlist, Net *nets) {
    size_t count = 0;
    for (size_t net = 0; net < netlist->count; net++)
        if (netlist->cells[net].name[0])
            nets[count++] = (Net)net;
    return count;
}

bool icarus_agrees(const char *printed, const Stimulus *stimulus, Device *device, Error *error) {
    const Gates *gates = device->gates;
    Net nets[NETLIST_CAPACITY], dout = netlist_find(&gates->netlist, "DOUT");
    size_t count = list_named_nets(&gates->netlist, nets);
    for (size_t i = 0; i < STIMULUS_STEPS; i++) {
        if (i > 0)
            stimulus_apply(stimulus, i, device);
        DevicePins pins = device_pins(device, stimulus->steps[i].t_ps);
        for (size_t k = 0; k < count; k++, printed++) {
            bool level = nets[k] == dout ? pins.dout : solver_level(&gates->solver, nets[k]);
            if (*printed != '0' + level)
                return fail(error, "%s, step %zu: %s is %d, but %c in Icarus", device->chip->name,
                            i, gates->netlist.cells[nets[k]].name, level, *printed);
        }
        if (*printed++ != '\n')
            return fail(error, "step %zu: Icarus printed more nets", i);
    }
    return true;
}
