/* The whole way in: recognising, unpacking, finding the chip and its pins, and replaying. */
#include "sim/run.h"
#include "tests/capture/support/memory_file.h"
#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const char *bytes, size_t size) {
    Setup setup = {.chip = size % 2 ? NULL : chip_at(size / 2 % 3),
                   .running = size % 5 == 0,
                   .deglitch_ps = size % 7 ? 0 : PS_PER_US};
    Error error = {""};
    Run *run = run_open(memory_file(bytes, size), &setup, &(CheckOptions){0}, &error);
    bool ok = run;
    while (ok && !run->chunk.ended)
        ok = run_step(run, &error);
    require(ok || error.message[0]);
    run_close(run);
    return 0;
}
