#include "sim/identify/detect.h"

#include "sim/identify/detect_m5450.h"
#include "sim/identify/detect_pt6961.h"

const Detector *detector_of(DesignId design) {
    static const Detector *const detectors[DESIGN_COUNT] = {
        [DESIGN_M5450] = &M5450_DETECTOR, [DESIGN_PT6961] = &PT6961_DETECTOR};
    return detectors[design];
}

uint32_t moving_lines(const Evidence *evidence) {
    uint32_t moving = 0;
    for (size_t i = 1; i < evidence->count; i++)
        moving |= evidence->steps[i].levels ^ evidence->steps[0].levels;
    return moving;
}

void detect(const Evidence *evidence, Clock *clock, Ranking *ranking) {
    ranking->count = 0;
    clock->line = NO_LINE;
    for (uint32_t rest = moving_lines(evidence); rest; rest &= rest - 1) {
        int line = (int)lowest_bit(rest);
        for (DesignId design = DESIGN_COUNT; design-- > 0;) {
            if (!(evidence->candidates[design][PIN_CLK] & rest & -rest))
                continue;
            if (clock->line != line)
                clock_follow(clock, evidence, line);
            detector_of(design)->detect(clock, ranking);
        }
    }
}
