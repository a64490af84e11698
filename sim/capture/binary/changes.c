#include "sim/capture/binary/changes.h"

#include "sim/capture/bytes.h"

#ifdef __SSE2__
#include <immintrin.h>
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* One bit for each byte of the block that differs from `before` under the mask. */
typedef uint64_t BlockCompare(const char *block, const char *before, const uint8_t *mask);

Stencil stencil_of(const uint8_t *mask, size_t unit_bytes) {
    Stencil stencil = {unit_bytes, BLOCK_BYTES / unit_bytes * unit_bytes, {0}};
    for (size_t i = 0; i < stencil.stride_bytes; i++)
        stencil.mask[i] = mask[i % unit_bytes];
    return stencil;
}

/* Each finder is this loop, compiled around its own comparison. */
ALWAYS_INLINE void find_with(BlockCompare *compare, const Stencil *shared, ChangeSearch *search) {
    const Stencil stencil = *shared;
    const char *bytes = search->bytes, *before = bytes - stencil.unit_bytes;
    const size_t size = search->size;
    uint32_t *out = search->offsets, *const full = out + search->room - BLOCK_BYTES;
    size_t at = 0;
    for (; at < size && out <= full; at += stencil.stride_bytes)
        for (uint64_t rest = compare(bytes + at, before + at, stencil.mask); rest; rest &= rest - 1)
            *out++ = (uint32_t)at + lowest_bit(rest);
    while (out > search->offsets && out[-1] >= size)
        out--;
    search->count = (size_t)(out - search->offsets);
    search->size = min_size(at, size);
}

ALWAYS_INLINE uint64_t compare_words(const char *block, const char *before, const uint8_t *mask) {
    const uint64_t low_seven = 0x7F7F7F7F7F7F7F7FU, gather = 0x0002040810204081U;
    uint64_t differing = 0;
    for (size_t at = 0; at < BLOCK_BYTES; at += 8) {
        uint64_t bits = (load_u64(block + at) ^ load_u64(before + at)) & load_u64(mask + at);
        uint64_t tops = (((bits & low_seven) + low_seven) | bits) & ~low_seven;
        differing |= (tops * gather >> 56) << at;
    }
    return differing;
}

static void find_portably(const Stencil *stencil, ChangeSearch *search) {
    find_with(compare_words, stencil, search);
}

#ifdef __SSE2__
ALWAYS_INLINE uint64_t compare_sse2(const char *block, const char *before, const uint8_t *mask) {
    uint64_t same = 0;
    for (size_t at = 0; at < BLOCK_BYTES; at += sizeof(__m128i)) {
        __m128i bits = _mm_xor_si128(_mm_loadu_si128((const void *)(block + at)),
                                     _mm_loadu_si128((const void *)(before + at)));
        bits = _mm_and_si128(bits, _mm_loadu_si128((const void *)(mask + at)));
        same |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bits, _mm_setzero_si128())) << at;
    }
    return ~same;
}

static void find_with_sse2(const Stencil *stencil, ChangeSearch *search) {
    find_with(compare_sse2, stencil, search);
}

#define WITH_AVX2 __attribute__((target("avx2")))

WITH_AVX2 ALWAYS_INLINE uint64_t compare_avx2(const char *block, const char *before,
                                              const uint8_t *mask) {
    uint64_t same = 0;
    for (size_t at = 0; at < BLOCK_BYTES; at += sizeof(__m256i)) {
        __m256i bits = _mm256_xor_si256(_mm256_loadu_si256((const void *)(block + at)),
                                        _mm256_loadu_si256((const void *)(before + at)));
        bits = _mm256_and_si256(bits, _mm256_loadu_si256((const void *)(mask + at)));
        same |= (uint64_t)(uint32_t)_mm256_movemask_epi8(
                    _mm256_cmpeq_epi8(bits, _mm256_setzero_si256()))
                << at;
    }
    return ~same;
}

WITH_AVX2 static void find_with_avx2(const Stencil *stencil, ChangeSearch *search) {
    find_with(compare_avx2, stencil, search);
}
#endif

ChangeFinder *change_finder(size_t index) {
#ifdef __SSE2__
    static ChangeFinder *const finders[] = {find_with_avx2, find_with_sse2, find_portably};
    index += !__builtin_cpu_supports("avx2");
#else
    static ChangeFinder *const finders[] = {find_portably};
#endif
    return index < COUNT_OF(finders) ? finders[index] : NULL;
}
