/* Little-endian numbers at any alignment. */
#ifndef SIM_CAPTURE_BYTES_H
#define SIM_CAPTURE_BYTES_H

#include <endian.h>
#include <stdint.h>
#include <string.h>

static inline uint16_t load_u16(const void *at) {
    uint16_t word;
    memcpy(&word, at, sizeof word);
    return le16toh(word);
}

static inline uint32_t load_u32(const void *at) {
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return le32toh(word);
}

static inline uint64_t load_u64(const void *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return le64toh(word);
}

static inline float load_f32(const void *at) {
    uint32_t word = load_u32(at);
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static inline double load_f64(const void *at) {
    uint64_t word = load_u64(at);
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

#endif
