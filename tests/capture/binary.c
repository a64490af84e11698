/* Small files, written out byte by byte. */
#include "tests/capture/support/transcript.h"

typedef struct {
    const char *bytes;
    size_t size;
    const char *expected;
} Case;

#define U32(low) low "\0\0\0"
#define U64(low) low "\0\0\0\0\0\0\0"
#define F64_1 "\0\0\0\0\0\0\xF0\x3F"
#define F64_2 "\0\0\0\0\0\0\0\x40"
#define F64_1000 "\0\0\0\0\0\x40\x8F\x40"
#define F64_NAN "\0\0\0\0\0\0\xF8\x7F"

#define SR "\f\fversion\n2\f\fmetadata\n[device 1]\n"
#define SR_A SR "samplerate=1 GHz\nunitsize=1\nprobe1=A\n"
#define DSL "\f\fheader\n[header]\nsamplerate = 1 GHz\n"
#define SAL                                                                                        \
    "\f\fmeta.json\n{}\f\fdigital-3.bin\n<SALEAE>" U32("\2") U32("d") "\1" F64_1000 U64("\0")      \
        U64("\0") "\0\0"
#define EXPORT "<SALEAE>" U32("\0") U32("\0") U32("\1") U64("\0") F64_2

static const Case ZIPPED[] = {
    {BYTES(SR_A "\f\flogic-1\n\0\2\3\1\0"), "A 0:0 2:1 4:0 end 5"},
    /* 24 MHz is 41.666... ns a sample. */
    {BYTES(SR "samplerate = 24 MHz\n unitsize = 1\n probe2 = A\n\f\flogic-1-1\n\0\2\2\0"),
     "A 0:0 41.667:1 125:0 end 166.667"},
    /* A sample may straddle two members, which may be in any order. */
    {BYTES(SR "samplerate=1GHz\nunitsize=3\nprobe17=A\nprobe1=B\n\f\flogic-1-"
              "2\n\0\1\1\0\1\f\flogic-1-1\n\0\0\0\0"),
     "A,B 0:00 1:10 2:11 end 3"},
    {BYTES(SR_A "probe9=B\n\f\flogic-1\n\1"), "A,B 0:1 end 1"},
    {BYTES(SR "samplerate=1GHz\nunitsize=2\nprobe1=A\n\f\flogic-1\n\1\0\0"),
     "cut short at offset 2 of logic-1"},
    {BYTES(SR_A), "no member \"logic-1-1\""},
    {BYTES(SR_A "\f\flogic-1\n"), "no samples"},
    {BYTES(SR "unitsize=1\nprobe1=A\n"), "--sample-rate"},
    {BYTES(SR "samplerate=fast\n"), "metadata, line 2: \"fast\" is not a sample rate"},
    {BYTES(SR "unitsize=65\n"), "metadata, line 2: expected a whole number up to 64"},
    {BYTES(SR "nonsense\n"), "metadata, line 2: expected"},
    {BYTES(SR_A "[device 2]\nprobe1=B\n"), "more than one device"},

    {BYTES(DSL "total samples = 12\nprobe0 = A\nprobe5 = "
               "B\n\f\fL-0/0\n\x81\f\fL-0/1\n\xF1\f\fL-5/0\n\xFE\xFF"),
     "A,B 0:10 1:01 7:11 9:01 end 12"},
    {BYTES(DSL "total samples = 999\nprobe0 = A\n\f\fL-0/0\n\1"),
     "A 0:1 1:0 end 8; the file is cut short"},
    /* Saved between cursors, it has all of its blocks, and the count of the whole capture. */
    {BYTES(DSL "total samples = 999\ntotal blocks = 1\nprobe0 = A\n\f\fL-0/0\n\1"),
     "A 0:1 1:0 end 8"},
    {BYTES(DSL "total samples = 999\ntotal blocks = 2\nprobe0 = A\n\f\fL-0/0\n\1"),
     "A 0:1 1:0 end 8; the file is cut short"},
    {BYTES(DSL "probe0 = A\n\f\fL-0/0\n\1"), "total samples"},

    /* Runs of 3 and 0x41 0x02 + 1 = 131 samples; the next chunk starts at the same level. */
    {BYTES(SAL U64("\2") U64("\0") U64("\x86") "\1\0" U64("\3") "\2\x41\2" U64("\x86")
               U64("\x88") "\0\0" U64("\1") "\1"),
     "Channel 3 0:1 3000000:0 end 136000000"},
    {BYTES(SAL U64("\1") U64("\0") U64("\5") "\1\0" U64("\1") "\2"), "do not add up"},
    {BYTES(SAL U64("\1") U64("\0") U64("\5") "\1\0" U64("\1") "\7"), "past the end of its chunk"},
    {BYTES("\f\fmeta.json\n{\"data\":"), "meta.json, offset"},
};

static const Case PLAIN[] = {
    {BYTES(EXPORT U64("\1") F64_1), "Channel 0 0:1 1000000000:0 end 2000000000"},
    {BYTES(EXPORT U64("\2") F64_1 "\0\0"), "end 1000000000; the file is cut short at offset 52"},
    {BYTES(EXPORT U64("\2") F64_2 F64_1), "offset 52: time goes back"},
    {BYTES(EXPORT U64("\1") F64_NAN), "offset 44: a time is beyond the limit"},
    {BYTES("<SALEAE>" U32("\2") U32("\0")), "version 2"},
    {BYTES("<SALEAE>\0"), "ends inside its header"},
    {BYTES("META samplerate: 1000000000\n\1\1\x80"),
     "D0,D1,D2,D3,D4,D5,D6,D7 0:10000000 2:00000001 end 3"},
    {BYTES("PK\3\4\0\0"), "cut short"},
    {BYTES("\x1F\x8B\x08\0"), "cut short"},
};

START_TEST(archives) {
    const Case *test = &ZIPPED[_i];
    assert_contains(transcript_of_file(memory_zip(test->bytes, test->size), &(CaptureOptions){0}),
                    test->expected);
}
END_TEST

START_TEST(plain_files) {
    const Case *test = &PLAIN[_i];
    assert_contains(transcript_of_file(memory_file(test->bytes, test->size), &(CaptureOptions){0}),
                    test->expected);
}
END_TEST

/* An idle level can be any byte, such as a digit or the start of a byte-order mark. */
START_TEST(raw_samples_are_not_taken_for_text) {
    char samples[600];
    memset(samples, _i, sizeof samples);
    samples[1] ^= 1;
    assert_contains(transcript_of_file(memory_file(samples, sizeof samples),
                                       &(CaptureOptions){.sample_rate_hz = 1e9}),
                    " end 600");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, archives, 0, COUNT_OF(ZIPPED));
    tcase_add_loop_test(tests, plain_files, 0, COUNT_OF(PLAIN));
    tcase_add_loop_test(tests, raw_samples_are_not_taken_for_text, 0, 256);
}
