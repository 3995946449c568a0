// A board layer for this machine: the core, wired to the virtual actuators.
#pragma once

#include "actuators.h"
#include "core/controller.h"

typedef struct {
    Controller controller;
    Wire host, bus;
} Board;

size_t board_size(void);

// Mounts each axis as its virtual actuator is mounted.
void board_reset(Board *board, const Actuators *actuators);

// Each tick comes `tick_ms` after the last: more than 1 is a main loop that was held up.
void board_run(Board *board, Actuators *actuators, int ticks, uint32_t tick_ms,
               bool is_button_pressed);

// Bytes arrive one at a time, as from a UART.
void board_receive(Board *board, bool is_from_host, const uint8_t *bytes, size_t count);

// `bytes` must hold RING_CAPACITY.
size_t board_take_replies(Board *board, uint8_t *bytes);
