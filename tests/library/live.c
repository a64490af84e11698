/* Firmware in real time, with keys pressed as it runs. */
#include <stdlib.h>

#include "sim/session/session.h"
#include "tests/support/suite.h"

/* The clock is on this part, which is the last. */
static Session *start_clock(InputOptions *setup, int64_t duration_ps, unsigned part) {
    Error error;
    *setup = (InputOptions){.panel = "tofd-5465",
                            .cpu_clock_hz = 16e6,
                            .duration_ps = duration_ps,
                            .interactive = true};
    setenv("PATH", RUNNER_FOLDER, 1);
    ck_assert(given_add(&setup->map, "clk=8,din=9,dout=11", &error));
    ck_assert(given_add(&setup->map, part ? "stb=2,stb=10" : "stb=10", &error));
    Session *session = session_open(CLOCK_ELF, setup, NULL, &error);
    ck_assert_msg(session, "%s", error.message);
    simulation_observe(&session->simulation, (Observer){.needs_exposure = true});
    return session;
}

static void step(Session *session) {
    Error error;
    ck_assert_msg(session_step(session, &error), "%s", error.message);
}

/* The clock turns from 12:59 to 13:00 by itself. KS1.K1, the first bit of a reply, adds an hour. */
START_TEST(a_key_reaches_the_running_firmware) {
    InputOptions setup;
    char text[PANEL_TEXT_SIZE] = "";
    Session *session = start_clock(&setup, 0, (unsigned)_i);
    launch_press(session->stream->capture, (unsigned)_i, 1);
    while (!strstr(text, "13:59") && !strstr(text, "14:00")) {
        step(session);
        ck_assert(!session->batch.ended && session->simulation.now_ps < 30 * PS_PER_S);
        if (session->simulation.started)
            panel_text(&session->stream->config.panel,
                       (LedSet[]){simulation_lit(&session->simulation)}, text);
    }
    session_close(session);
}
END_TEST

START_TEST(keys_after_the_end_do_no_harm) {
    InputOptions setup;
    Session *session = start_clock(&setup, 15 * PS_PER_MS, 0);
    while (!session->batch.ended)
        step(session);
    ck_assert_int_eq(session->simulation.now_ps, 15 * PS_PER_MS);
    for (uint64_t keys = 0; keys < 100000; keys++)
        launch_press(session->stream->capture, 0, keys);
    session_close(session);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_key_reaches_the_running_firmware, 0, 2);
    tcase_add_test(tests, keys_after_the_end_do_no_harm);
}
