#include "native_board.h"

#include <math.h>
#include <string.h>

size_t board_size(void) {
    return sizeof(Board);
}

void board_reset(Board *board, const Actuators *actuators) {
    Mounting mountings[AXIS_COUNT];
    for (int i = 0; i < AXIS_COUNT; i++) {
        const Actuator *unit = &actuators->units[i];
        mountings[i] = (Mounting){
            .id = (uint8_t)unit->id,
            .stroke_um = (int32_t)lround(fabs(unit->step_um) * INSPIRE_STROKE_STEPS),
            .is_reversed = unit->step_um < 0,
        };
    }
    memset(board, 0, sizeof *board);
    memset(&board->controller, 0xA5, sizeof board->controller); // it must not count on zeros
    controller_start(&board->controller, mountings);
}

void board_receive(Board *board, bool is_from_host, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ring_write(is_from_host ? &board->host.received : &board->bus.received, &bytes[i], 1);
    }
}

static size_t drain(Ring *ring, uint8_t *bytes) {
    size_t count = ring_count(ring);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = ring_take(ring);
    }
    return count;
}

size_t board_take_replies(Board *board, uint8_t *bytes) {
    return drain(&board->host.to_send, bytes);
}

void board_run(Board *board, Actuators *actuators, int ticks, uint32_t tick_ms,
               bool is_button_pressed) {
    for (int tick = 0; tick < ticks; tick++) {
        for (uint32_t ms = 0; ms < tick_ms && ms < 2000; ms++) { // by then they are at rest
            if (actuators_tick(actuators)) {
                board_receive(board, false, actuators->answer, ANSWER_BYTES);
            }
        }
        controller_tick(&board->controller, &board->host, &board->bus, tick_ms, is_button_pressed);
        uint8_t request[RING_CAPACITY];
        size_t count = drain(&board->bus.to_send, request);
        if (count > 0) {
            actuators_hear(actuators, request, count);
        }
    }
}
