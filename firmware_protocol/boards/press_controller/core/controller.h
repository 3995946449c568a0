// The press controller with no registers and no clock: bytes in, bytes out, once a millisecond.
//
//     press    The protocol's rules, the watchdog and the release button
//     axis     One actuator: its speed limit and its faults
//     bus      Whose turn it is on the actuators' UART
//     frame    The host's frames
//     inspire  The actuators' frames
#pragma once

#include "bus.h"
#include "frame.h"
#include "press.h"

typedef struct {
    Press press;
    Bus bus;
    FrameDecoder decoder;
    bool is_serving;
} Controller;

// Call after every reset. `mountings` holds AXIS_COUNT.
void controller_start(Controller *controller, const Mounting *mountings);

// Call every millisecond. It never waits, and reads no more than the rings held when it began.
void controller_tick(Controller *controller, Wire *host, Wire *actuators, uint32_t elapsed_ms,
                     bool is_button_pressed);
