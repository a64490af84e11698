/* segsim-avr runs AVR firmware for segsim. It is a program of its own because simavr is GPL. */
#include "base/os/program.h"
#include "sim/avr/loop.h"
#include "sim/avr/output.h"
#include "sim/avr/target.h"

enum { EXIT_USAGE = 2 };

typedef struct {
    Job job;
    FirmwareImage image;
    Target target;
    Core core;
    Origins origins;
    Recorder recorder;
    Bridge bridge;
} Runner;

static bool run(Runner *runner, FILE *output, Error *error) {
    Job *job = &runner->job;
    Target *target = &runner->target;
    Core *core = &runner->core;
    Recorder *recorder = job_is_survey(job) ? &runner->recorder : NULL;
    if (!image_load(&runner->image, job->path, error) ||
        !target_choose(target, job, &runner->image, output, error) ||
        !core_open(core, target->mcu, target->cpu_hz, &runner->image, error) ||
        (recorder && !recorder_open(recorder, job, core, target->is_arduino, error)))
        return false;
    if (!job->duration_ps && !job->real_time) {
        job->duration_ps = DEFAULT_DURATION_PS;
        output_advice(output, RECORD_NOTE, "duration",
                      "the firmware is run for %s; --duration changes that",
                      time_label(job->duration_ps).text);
    }
    origins_open(&runner->origins, runner->image.elf, output);
    return bridge_open(&runner->bridge, job, core, &runner->origins, recorder, output, error) &&
           loop_run(&runner->bridge, job, target, output, error);
}

int main(int argc, char **argv) {
    static Runner runner; /* large, and simavr points into it until the program ends */
    if (!job_read(&runner.job, argc, argv)) {
        fputs("this program is for segsim " SEGSIM_VERSION " to run, as in\n"
              "  segsim check fw.elf --cpu-clock 16MHz\n",
              stderr);
        return EXIT_USAGE;
    }
    Error error;
    FILE *output = program_take_output(); /* simavr prints there too */
    if (!output) {
        perror("cannot open the output");
        return EXIT_USAGE;
    }
    bool ok = run(&runner, output, &error);
    if (!ok)
        output_message(output, RECORD_FAILURE, (Step){0}, &error);
    return fclose(output) == 0 && ok ? 0 : EXIT_USAGE;
}
