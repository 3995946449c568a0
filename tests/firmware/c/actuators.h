// Five virtual Inspire LA actuators on one bus. They share no code with the firmware.
// tests/firmware/actuators.py mirrors these structures.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    ACTUATOR_COUNT = 5,
    ANSWER_BYTES = 20,
    LOG_BYTES = 1 << 15
};

typedef struct {
    // In the rig's frame.
    double position_um, target_um;
    double out_speed_um_s, in_speed_um_s;
    // How it is mounted: where step 0 is, and the signed length of a step.
    double origin_um, step_um;
    int id;
    int answer_ms;
    int force_g, raw_force, celsius;

    // What is wrong with it. A new fault cuts the drive until it is cleared and sent on again.
    int fault;       // the host's bits, so with 16 it hears but does not answer
    int other_fault; // reported as it is
    int misreading_steps;
    bool runs_away; // towards the wrist, on any target but 0
    bool is_unplugged;

    int mode, speed_steps_s;
    int known_fault, latched_fault;
    bool is_drive_cut;
} Actuator;

typedef struct {
    Actuator units[ACTUATOR_COUNT];
    int violations; // requests that were malformed or forbidden, or that came too soon
    int answer_in_ms, quiet_in_ms;
    uint8_t answer[ANSWER_BYTES];
    size_t log_count;
    uint8_t log[LOG_BYTES]; // the requests, until it is full
} Actuators;

size_t actuators_size(void);

// Sound, at rest at 0, and mounted as rig.h says.
void actuators_start(Actuators *bus);

// One whole request.
void actuators_hear(Actuators *bus, const uint8_t *request, size_t count);

// One millisecond. True if `answer` is sent in it.
bool actuators_tick(Actuators *bus);

void actuators_write_status(const Actuator *unit, int command, int address, uint8_t *frame);
