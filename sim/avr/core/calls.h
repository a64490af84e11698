/* A shadow of the firmware's call stack. */
#ifndef SIM_AVR_CORE_CALLS_H
#define SIM_AVR_CORE_CALLS_H

#include <stdint.h>

enum { TRAIL_LENGTH = 3 };

/* An instruction's address, and those of the calls that led to it. */
typedef struct {
    uint32_t count, addresses[TRAIL_LENGTH];
} Trail;

typedef struct {
    uint32_t depth;
    struct {
        uint32_t address, stack_pointer;
    } frames[UINT16_MAX + 1]; /* each has a lower stack pointer than the one before */
} Calls;

/* Drops the calls made at or below this stack pointer, so longjmp() needs no care of its own. */
static inline void calls_unwind(Calls *calls, uint32_t stack_pointer) {
    while (calls->depth && calls->frames[calls->depth - 1].stack_pointer <= stack_pointer)
        calls->depth--;
}

static inline void calls_push(Calls *calls, uint32_t address, uint16_t stack_pointer) {
    calls_unwind(calls, stack_pointer);
    calls->frames[calls->depth].address = address;
    calls->frames[calls->depth++].stack_pointer = stack_pointer;
}

static inline Trail calls_trail(const Calls *calls, uint32_t address) {
    Trail trail = {1, {address}};
    for (; trail.count < TRAIL_LENGTH && trail.count <= calls->depth; trail.count++)
        trail.addresses[trail.count] = calls->frames[calls->depth - trail.count].address;
    return trail;
}

#endif
