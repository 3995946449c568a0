// The actuators share one UART, and take turns: one request, its answer, and a pause.
//
// Nothing is queued. Each request is made when its turn comes, from the targets of that moment,
// and a lost one is simply made again in the next round.
#pragma once

#include "axis.h"
#include "ring.h"

// All zeros is a bus that is free.
typedef struct {
    InspireDecoder decoder;
    int turn;  // the axis that had the last regular turn
    int asked; // the axis that was asked last
    bool awaits_answer;
    uint32_t free_in_ms;
} Bus;

// Gives each answer that has arrived to its axis.
void bus_listen(Bus *bus, Axis *axes, Ring *received, uint32_t elapsed_ms);

// Sends the next request, if the bus is free.
void bus_speak(Bus *bus, Axis *axes, Ring *to_send);
