/* Reads the input as a capture in FUZZ_FORMAT, both for its steps and for its stats. For a format
 * that is an archive, the input lists the members, so that no checksum is in the way. */
#include <stdlib.h>

#include "sim/capture/channel_stats.h"
#include "sim/mapping/pin_map.h"
#include "tests/capture/support/memory_file.h"
#include "tests/fuzz/target.h"

static bool read_steps(Capture *capture, Error *error) {
    static Batch batch;
    PinMap none = pin_map_empty(capture);
    if (!pin_map_select_candidates(&none, capture, error))
        return false;
    for (int64_t last_ps = INT64_MIN; !capture->ended;) {
        if (!capture_read(capture, &batch, error))
            return false;
        for (size_t i = 0; i < batch.count; last_ps = batch.steps[i++].t_ps)
            require(batch.steps[i].t_ps >= last_ps && llabs(batch.steps[i].t_ps) <= TIME_LIMIT_PS);
        require(batch.until_ps >= last_ps);
    }
    return true;
}

static bool read_stats(Capture *capture, Error *error) {
    ChannelStats *stats = calloc(capture->channel_count, sizeof *stats);
    bool ok = capture_stats(capture, stats, error);
    free(stats);
    return ok;
}

static void try_with(bool (*read)(Capture *, Error *), const char *path,
                     const CaptureOptions *options) {
    Error error = {""};
    Capture *capture = capture_open(path, options, &error);
    require((capture && read(capture, &error)) || error.message[0]);
    capture_close(capture);
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t size) {
    CaptureOptions options = {.format = FUZZ_FORMAT,
                              .sample_rate_hz = size % 4 ? 0 : 24e6,
                              .unit_bytes = (unsigned)(size / 4 % 7)};
#ifdef FUZZ_ARCHIVE
    const char *path = memory_zip(bytes, size);
#else
    const char *path = memory_file(bytes, size);
#endif
    try_with(read_steps, path, &options);
    try_with(read_stats, path, &options);
    return 0;
}
