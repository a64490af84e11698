/* A board made of libsegsim. It runs an example firmware on the PC, and saves the trace:
 *
 *     record_clock FILE.vcd PANEL MILLISECONDS [KEY FROM_MS TO_MS]... */
#include <segsim.h>
#include <stdio.h>
#include <stdlib.h>

#include "../firmware/board.h"

#define NS_PER_MS 1e6
#define PIN_WRITE_NS 125 /* as an SBI instruction at 16 MHz */

static Segsim *sim;

void pin_write(int pin, bool level) {
    static const int pins[] = {[CLK] = SEGSIM_CLK, [DATA] = DATA_PIN, [STB] = SEGSIM_STB};
    segsim_wait_ns(sim, PIN_WRITE_NS);
    segsim_set_pin(sim, pins[pin], level);
}

bool dout_read(void) {
    return segsim_read_dout(sim) == 1;
}

void delay_us(double duration_us) {
    segsim_wait_ns(sim, duration_us * 1000);
}

static bool is_before(const char *time_ms) {
    return segsim_now_ns(sim) < strtod(time_ms, NULL) * NS_PER_MS;
}

int main(int argc, char **argv) {
    char error[200] = "expected FILE.vcd PANEL MILLISECONDS [KEY FROM_MS TO_MS]...";
    sim = argc >= 4 ? segsim_open(argv[2], error, sizeof error) : NULL;
    if (!sim) {
        fprintf(stderr, "%s\n", error);
        return EXIT_FAILURE;
    }
    for (setup(); is_before(argv[3]); loop())
        for (int i = 4; i + 2 < argc; i += 3)
            segsim_press(sim, argv[i], !is_before(argv[i + 1]) && is_before(argv[i + 2]));
    segsim_save_vcd(sim, argv[1]);
    bool failed = *segsim_error(sim);
    if (failed)
        fprintf(stderr, "%s\n", segsim_error(sim));
    segsim_close(sim);
    return failed;
}
