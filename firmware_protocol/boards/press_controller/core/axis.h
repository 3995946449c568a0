// One actuator in the protocol's terms: where it is, where it may go next, and its faults.
//
// Two things limit the speed towards the wrist, and either is enough. The actuator is run in its
// constant-speed mode, and it is never given the target itself, but a setpoint that advances at
// that speed. The setpoint also leaves the actuator little to do if the controller dies.
#pragma once

#include "inspire.h"
#include "protocol.h"

typedef struct {
    uint8_t id;
    int32_t stroke_um;
    bool is_reversed;
} Mounting;

typedef struct {
    Mounting mounting;
    bool is_finger;

    int32_t position_um; // as last measured
    int32_t target_um;
    int32_t setpoint_nm; // nanometres, because a finger gains 2.5 micrometres a millisecond
    int32_t sent_um;     // the last setpoint that went out on the bus
    int32_t deepest_um;  // that a sound finger could now be

    bool is_located;   // it has answered since the start, and since it was last silent
    bool is_driven;    // false leaves X or Y where it is. A finger is always driven.
    bool is_under_way; // it has not yet been seen at its target

    uint8_t present_faults;
    bool was_just_cleared;
    uint32_t silent_in_ms;
    uint32_t fault_hold_ms[FAULT_BIT_COUNT];
} Axis;

// A finger starts on its way up, and X and Y at rest.
void axis_start(Axis *axis, Mounting mounting, bool is_finger);

void axis_pass_time(Axis *axis, uint32_t elapsed_ms);
void axis_take_status(Axis *axis, InspireStatus status);

void axis_set_target(Axis *axis, int32_t target_um);

// Sends a finger to 0, and stops X or Y.
void axis_retract(Axis *axis);

void axis_advance_setpoint(Axis *axis, uint32_t elapsed_ms);

// What to send it when its turn on the bus comes.
InspireRequest axis_next_request(Axis *axis);

// Those present now, and those of the last FAULT_HOLD_MS.
uint8_t axis_faults(const Axis *axis);

bool axis_is_moving(const Axis *axis);

// It is to rise, and has not been told yet.
bool axis_awaits_lift(const Axis *axis);
