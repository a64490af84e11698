#include "sim/board/snapshot.h"

typedef struct {
    size_t offset, size;
} Piece;

enum { PIECES = 7 };

#define PIECE(field, size)                                                                         \
    (Piece) {                                                                                      \
        offsetof(Simulation, field), size                                                          \
    }

/* The plain data of a simulation. Its parts follow, and then their nets. */
static size_t list_pieces(const BoardConfig *config, Piece pieces[PIECES]) {
    const Panel *panel = &config->panel;
    pieces[0] =
        PIECE(has_exposure, offsetof(Simulation, batches) - offsetof(Simulation, has_exposure));
    pieces[1] = PIECE(exposure.pictures, sizeof(Pictures));
    pieces[2] = PIECE(exposure.meters, panel->part_count * sizeof(Meter));
    pieces[3] = PIECE(exposure.banks, offsetof(Banks, banks) + panel->common_count * sizeof(Bank));
    pieces[4] =
        PIECE(exposure.banks.leds, panel->common_count ? panel->led_count * sizeof(BankedLed) : 0);
    pieces[5] = PIECE(exposure.dimmers, panel->part_count * sizeof(Dimmer));
    pieces[6] = PIECE(exposure.brt_ps, config->brt_wires ? panel->led_count * sizeof(double) : 0);
    return PIECES;
}

size_t snapshot_size(const Simulation *simulation) {
    Piece pieces[PIECES];
    size_t size = 0;
    for (size_t i = list_pieces(simulation->config, pieces); i-- > 0;)
        size += pieces[i].size;
    for (size_t i = 0; i < simulation->board.part_count; i++)
        size += sizeof(Part) + device_nets_size(&simulation->board.parts[i].device);
    return size;
}

void snapshot_save(Simulation *simulation, uint8_t *bytes) {
    Board *board = &simulation->board;
    Piece pieces[PIECES];
    board_advance(board, simulation->now_ps);
    for (size_t i = list_pieces(simulation->config, pieces); i-- > 0; bytes += pieces[i].size)
        memcpy(bytes, (const char *)simulation + pieces[i].offset, pieces[i].size);
    memcpy(bytes, board->parts, board->part_count * sizeof(Part));
    bytes += board->part_count * sizeof(Part);
    for (size_t i = 0; i < board->part_count; i++)
        bytes += device_save_nets(&board->parts[i].device, bytes);
}

bool snapshot_restore(Simulation *simulation, const BoardConfig *config, Engine engine,
                      const uint8_t *bytes, Error *error) {
    Board *board = &simulation->board;
    Piece pieces[PIECES];
    simulation_init(simulation, config);
    for (size_t i = list_pieces(config, pieces); i-- > 0; bytes += pieces[i].size)
        memcpy((char *)simulation + pieces[i].offset, bytes, pieces[i].size);
    memcpy(board->parts, bytes, config->panel.part_count * sizeof(Part));
    bytes += config->panel.part_count * sizeof(Part);
    board->next_press_ps = simulation->now_ps; /* keys may have been clicked since */
    for (; board->part_count < config->panel.part_count; board->part_count++) {
        Device *device = &board->parts[board->part_count].device;
        if (!device_restore(device, engine, bytes, error))
            return false;
        bytes += device_nets_size(device);
    }
    return true;
}
