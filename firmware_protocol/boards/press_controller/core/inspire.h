// The register protocol of Inspire Robots' LA actuators (their manual V2.0.4).
//
//     55 AA | length u8 | ID u8 | command u8 | register u16 | values u16... | sum u8
//
// Each request here is answered by a status frame, which begins AA 55. There is deliberately no
// way to send the emergency stop or the pause: both would leave a finger on the wrist.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    INSPIRE_STROKE_STEPS = 2000,
    INSPIRE_STATUS_BYTES = 20,
    INSPIRE_LONGEST_REQUEST_BYTES = 18,
};

typedef enum {
    INSPIRE_FULL_SPEED = 0, // the manual's position mode
    INSPIRE_CONSTANT_SPEED = 2,
} InspireMode;

typedef struct {
    InspireMode mode;
    uint16_t speed_steps_s;
    uint16_t target_steps;
} InspireMove;

typedef struct {
    uint8_t bytes[INSPIRE_LONGEST_REQUEST_BYTES];
    size_t count;
} InspireRequest;

typedef struct {
    uint8_t id;
    int32_t position_steps;
    uint8_t faults; // the FAULT_ bits of protocol.h, but never FAULT_SILENT
} InspireStatus;

// The newest bytes received. All zeros is an empty decoder.
typedef struct {
    uint8_t bytes[INSPIRE_STATUS_BYTES];
    size_t count;
} InspireDecoder;

InspireRequest inspire_ask_status(uint8_t id);
InspireRequest inspire_clear_fault(uint8_t id);

// Sets the mode too, so that an actuator which has restarted needs no setting up.
InspireRequest inspire_move(uint8_t id, InspireMove move);

// True if this byte completes a sound status frame.
bool inspire_feed(InspireDecoder *decoder, uint8_t byte, InspireStatus *status);
