/* When an analyzer loses data, the real chip goes on taking bits that we never see. If the model
 * simply carried on after the gap, it would join two halves of different frames, show a picture
 * that never was, and blame the firmware. So the model drops what it was receiving, and is given an
 * idle bus until it is known where the next frame or transfer starts.
 *
 * For a PT6961 that is when STB is high. An M5450 may have no EN, so there are two more signs:
 *
 * - The clock pauses for longer than it does inside a frame.
 * - The bits leave no choice. After the gap the chip may be at any of the 36 places of a frame.
 *   Each clock moves every place on by one, except that a chip between frames stays there on a 0.
 *   So the places run together, and after 35 zeros, for example, only "between frames" is left. */
#include "sim/board/gap.h"

#define POWER_BITS (VDD_BIT | RESET_BIT)
#define ALL_PLACES ((UINT64_C(1) << M5450_FRAME_CLOCKS) - 1)
#define BETWEEN_FRAMES UINT64_C(1)

/* With no whole frame to go by. It is several cycles of Arduino's slow shiftOut(). */
#define USUAL_PAUSE_PS (200 * PS_PER_US)

/* The shortest time from one rise of CLK to the next that is taken for the end of a frame. A frame
 * that is sent as five bytes has four pauses in it, so none of those takes a quarter of it. A
 * driver that rests for less than that is allowed an eighth of jitter. One that does not rest for
 * two cycles gives no such sign. */
static int64_t telling_pause_ps(const Gap *gap) {
    if (!gap->rest_ps)
        return gap->frame_ps ? gap->frame_ps / 4 : USUAL_PAUSE_PS;
    return gap->rest_ps / 2 > gap->frame_ps / M5450_BITS
               ? min_i64(gap->frame_ps / 4, gap->rest_ps - gap->rest_ps / 8)
               : INT64_MAX;
}

static uint64_t places_after_clock(uint64_t places, bool data) {
    uint64_t waiting = data ? 0 : places & BETWEEN_FRAMES, moved = (places ^ waiting) << 1;
    return (moved & ALL_PLACES) | moved >> M5450_FRAME_CLOCKS | waiting;
}

/* Whether the chip is between two frames or transfers just before this step. */
static bool is_between(const Gap *gap, const Device *device, const Step *before, const Step *step) {
    if (before->levels & SELECT_BIT)
        return true;
    return device->chip->design == DESIGN_M5450 &&
           (gap->places == BETWEEN_FRAMES || step->t_ps - gap->quiet_ps > telling_pause_ps(gap));
}

/* CLK is set first, while the chip would take in nothing, so that its rise is no clock. */
static void rejoin(Device *device, int64_t t_ps, uint32_t levels) {
    device_run(device, &(Step){t_ps, (levels & ~DATA_BIT) | SELECT_BIT, 0}, 1, &(ChipEvent){0});
    device_run(device, &(Step){t_ps, levels, 0}, 1, &(ChipEvent){0});
}

Step gap_follow(Gap *gap, Device *device, const Step *before, const Step *step) {
    uint32_t needed = PIN_BITS & ~(device_reply(device).under_way ? 0 : DOUT_BIT);
    if ((before->marks | step->marks) & needed) {
        gap->is_adrift = true;
        gap->places = ALL_PLACES;
        gap->quiet_ps = step->t_ps;
    } else if (gap->is_adrift && is_between(gap, device, before, step)) {
        gap->is_adrift = false;
        rejoin(device, step->t_ps, before->levels);
    } else if (gap->is_adrift && step->levels & ~before->levels & CLK_BIT) {
        const Step *seen =
            device->chip->design == DESIGN_M5450 && device->m5450.new_data ? step : before;
        gap->places = places_after_clock(gap->places, seen->levels & DATA_BIT);
        gap->quiet_ps = step->t_ps;
    }
    /* A supply that was not recorded is assumed to have stayed on. */
    uint32_t power = (step->levels & ~step->marks & POWER_BITS) | (step->marks & VDD_BIT);
    return gap->is_adrift ? (Step){step->t_ps, power | SELECT_BIT, 0} : *step;
}
