// The rules of docs/protocol.md: what the host may ask for, and when the fingers retract.
// acquisition/simulator/controller.py states the same rules in Python.
#pragma once

#include "axis.h"

typedef struct {
    Command command;
    uint16_t sequence;
    uint8_t version;                // with HELLO
    int32_t targets_um[AXIS_COUNT]; // with MOVE
} Request;

typedef struct {
    Axis axes[AXIS_COUNT];
    bool is_greeted;
    bool is_homed;
    bool is_armed;
    Cause cause; // of the last retraction
    uint16_t newest_sequence;
    uint32_t watchdog_ms;    // left until it retracts, while armed
    uint32_t button_hold_ms; // left until the button counts as let go
} Press;

// Starts by retracting.
void press_start(Press *press, const Mounting *mountings);

// Retracts for the button, the watchdog or a fault.
void press_watch(Press *press, uint32_t elapsed_ms, bool is_button_pressed);

Result press_execute(Press *press, const Request *request);

// The STATE_ bits.
uint8_t press_state(const Press *press);
