#include "sim/board/board.h"

bool board_open(Board *board, const BoardConfig *config, const Step *first, Error *error) {
    board->config = config;
    board->next_press_ps = first->t_ps;
    for (board->part_count = 0; board->part_count < config->panel.part_count;) {
        unsigned index = (unsigned)board->part_count++;
        Part *part = &board->parts[index];
        *part =
            (Part){.pins = config_route(config, index, first), .number = 1, .opened_ps = NO_TIME};
        part->gap.can_occur = config->can_have_gaps;
        if (!device_open(&part->device, &config->parts[index].device, &part->pins, error))
            return false;
    }
    board_press_until(board, first->t_ps);
    return true;
}

void board_close(Board *board) {
    for (size_t i = 0; i < board->part_count; i++)
        device_close(&board->parts[i].device);
}

void board_press_until(Board *board, int64_t t_ps) {
    const Presses *presses = &board->config->presses;
    for (int64_t at_ps; (at_ps = board->next_press_ps) <= t_ps;) {
        for (unsigned i = 0; i < board->part_count; i++)
            device_press(&board->parts[i].device, at_ps, presses_down(presses, i, at_ps));
        board->next_press_ps = presses_next_ps(presses, at_ps);
    }
}

static size_t run_near_gap(Part *part, const Step *step, ChipEvent *event) {
    Step taken = gap_follow(&part->gap, &part->device, &part->pins, step);
    device_run(&part->device, &taken, 1, event);
    if (part->gap.is_adrift && part->open) {
        part->device.design->abandon(&part->device, event);
        part->open = false;
    }
    return 1;
}

static void time_frame(Part *part) {
    Gap *gap = &part->gap;
    gap->rest_ps = gap->frame_ps ? part->opened_ps - gap->closed_ps : 0;
    gap->frame_ps = part->pins.t_ps - part->opened_ps;
    gap->closed_ps = part->pins.t_ps;
}

size_t part_run(Part *part, const Step *steps, size_t count, ChipEvent *event) {
    bool is_near_gap =
        part->gap.can_occur && (part->gap.is_adrift || steps->marks || part->pins.marks);
    count = is_near_gap ? run_near_gap(part, steps, event)
                        : device_run(&part->device, steps, count, event);
    part->pins = steps[count - 1];
    if (event->flags & (CHIP_OPENED | CHIP_CLOSED | CHIP_POWER))
        part->open = event->flags & CHIP_OPENED;
    if (event->flags & CHIP_OPENED)
        part->opened_ps = part->pins.t_ps;
    if (event->completed && part->gap.can_occur)
        time_frame(part);
    if (event->completed && device_reply(&part->device).was_heard)
        part->keys_read = device_reply(&part->device).keys;
    return count;
}

void board_advance(Board *board, int64_t t_ps) {
    board_press_until(board, t_ps);
    for (size_t i = 0; i < board->part_count; i++)
        device_advance(&board->parts[i].device, t_ps);
}

bool board_settled(const Board *board, Error *error) {
    for (size_t i = 0; i < board->part_count; i++)
        if (!device_settled(&board->parts[i].device, error))
            return false;
    return true;
}
