/* Comparison of two devices. Each function names the first difference in `error`. */
#ifndef TESTS_MODELS_SUPPORT_LOCKSTEP_H
#define TESTS_MODELS_SUPPORT_LOCKSTEP_H

#include "tests/models/support/stimulus.h"

bool events_agree(const ChipEvent *a, const ChipEvent *b, Error *error);
/* Advances both to this time, and compares their state and their pins. */
bool devices_agree(Device *a, Device *b, int64_t t_ps, Error *error);
/* Runs a device that has just been opened beside the fast engine, comparing at every step. */
bool lockstep_agrees(const Stimulus *stimulus, Device *device, Error *error);

#endif
