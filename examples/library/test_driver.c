/* Tests the M5450 driver in ../firmware on the PC. Its pins and delays go to libsegsim. */
#include <segsim.h>
#include <stdio.h>

#include "../firmware/board.h"
#include "../firmware/m5450.h"

static Segsim *sim;

void pin_write(int pin, bool level) {
    segsim_set_pin(sim, pin == CLK ? SEGSIM_CLK : SEGSIM_DATA, level);
}

void delay_us(double duration_us) {
    segsim_wait_ns(sim, duration_us * 1000);
}

int main(void) {
    sim = segsim_open("ltm-8328", NULL, 0);
    m5450_show((const uint8_t[]){0xCF, 0x06, 0x66, 0x5B});

    printf("the display shows \"%s\"\n", segsim_text(sim));
    bool passed = segsim_shows(sim, "3.142");
    passed &= segsim_check(sim) == 0;
    const SegsimFinding *finding;
    for (size_t i = 0; (finding = segsim_finding(sim, i)); i++)
        printf("%s: %s\n", segsim_finding_rule(finding), segsim_finding_message(finding));
    segsim_close(sim);
    return !passed;
}
