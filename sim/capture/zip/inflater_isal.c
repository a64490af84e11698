#include <isa-l/igzip_lib.h>
#include <stdlib.h>

#include "sim/capture/zip/inflater.h"

struct Inflater {
    struct inflate_state state;
};

Inflater *inflater_new(void) {
    return calloc(1, sizeof(Inflater));
}

void inflater_free(Inflater *inflater) {
    free(inflater);
}

void inflater_reset(Inflater *inflater) {
    isal_inflate_init(&inflater->state);
}

InflateResult inflater_run(Inflater *inflater, InflateBuffers *buffers) {
    struct inflate_state *state = &inflater->state;
    state->next_in = (uint8_t *)buffers->in;
    state->avail_in = (uint32_t)(buffers->in_end - buffers->in);
    state->next_out = (uint8_t *)buffers->out;
    state->avail_out = (uint32_t)(buffers->out_end - buffers->out);
    int status = isal_inflate(state);
    buffers->in = (char *)state->next_in;
    buffers->out = (char *)state->next_out;
    if (status != ISAL_DECOMP_OK)
        return INFLATE_DAMAGED;
    return state->block_state == ISAL_BLOCK_FINISH ? INFLATE_END : INFLATE_MORE;
}
