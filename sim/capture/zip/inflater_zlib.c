#include <stdlib.h>
#include <zlib.h>

#include "sim/capture/zip/inflater.h"

struct Inflater {
    z_stream stream;
};

Inflater *inflater_new(void) {
    Inflater *inflater = calloc(1, sizeof *inflater);
    if (inflater && inflateInit2(&inflater->stream, -MAX_WBITS) == Z_OK)
        return inflater;
    free(inflater);
    return NULL;
}

void inflater_free(Inflater *inflater) {
    if (inflater)
        inflateEnd(&inflater->stream);
    free(inflater);
}

void inflater_reset(Inflater *inflater) {
    inflateReset(&inflater->stream);
}

InflateResult inflater_run(Inflater *inflater, InflateBuffers *buffers) {
    z_stream *stream = &inflater->stream;
    stream->next_in = (Bytef *)buffers->in;
    stream->avail_in = (uInt)(buffers->in_end - buffers->in);
    stream->next_out = (Bytef *)buffers->out;
    stream->avail_out = (uInt)(buffers->out_end - buffers->out);
    int status = inflate(stream, Z_SYNC_FLUSH);
    buffers->in = (char *)stream->next_in;
    buffers->out = (char *)stream->next_out;
    if (status == Z_STREAM_END)
        return INFLATE_END;
    return status == Z_OK || status == Z_BUF_ERROR ? INFLATE_MORE : INFLATE_DAMAGED;
}
