#include "inspire.h"

#include "numbers.h"
#include "protocol.h"

enum {
    ASK_STATUS = 0x30,
    WRITE_REGISTERS = 0x32,
    SAVED = 0x40, // the second answer to a save

    REGISTER_CLEAR_FAULT = 0x18,
    REGISTER_MODE = 0x25, // followed by voltage, force, speed and target

    AT_LENGTH = 2,
    AT_ID = 3,
    AT_COMMAND = 4,
    AT_REGISTER = 5,
    AT_VALUES = 7,
    AT_POSITION = 9,
    AT_FAULTS = 18,
    UNCOUNTED_BYTES = 5, // the length leaves out the header, itself, the ID and the sum

    // An actuator's bits 0 to 3 mean what the host's do. Its bit 4 is about its flash memory.
    SHARED_FAULTS = FAULT_STALL | FAULT_OVER_TEMPERATURE | FAULT_OVER_CURRENT | FAULT_MOTOR,
    // Sound units read up to 20 steps past either end. The 8-bit sum lets some damage through.
    MOST_OVERTRAVEL_STEPS = 100,
};

static uint8_t checksum(const uint8_t *bytes, size_t frame_bytes) {
    unsigned sum = 0;
    for (size_t i = AT_LENGTH; i < frame_bytes - 1; i++) {
        sum += bytes[i];
    }
    return (uint8_t)sum;
}

static InspireRequest encode(uint8_t id, uint8_t command, uint16_t first_register,
                             const uint16_t *values, size_t value_count) {
    InspireRequest request = {
        .bytes = {0x55, 0xAA, [AT_ID] = id, [AT_COMMAND] = command},
        .count = AT_VALUES + 2 * value_count + 1,
    };
    request.bytes[AT_LENGTH] = (uint8_t)(request.count - UNCOUNTED_BYTES);
    write_u16(&request.bytes[AT_REGISTER], first_register);
    for (size_t i = 0; i < value_count; i++) {
        write_u16(&request.bytes[AT_VALUES + 2 * i], values[i]);
    }
    request.bytes[request.count - 1] = checksum(request.bytes, request.count);
    return request;
}

InspireRequest inspire_ask_status(uint8_t id) {
    return encode(id, ASK_STATUS, 0, NULL, 0);
}

InspireRequest inspire_clear_fault(uint8_t id) {
    const uint16_t yes = 1;
    return encode(id, WRITE_REGISTERS, REGISTER_CLEAR_FAULT, &yes, 1);
}

InspireRequest inspire_move(uint8_t id, InspireMove move) {
    const uint16_t values[] = {(uint16_t)move.mode, 0, 0, move.speed_steps_s, move.target_steps};
    return encode(id, WRITE_REGISTERS, REGISTER_MODE, values, sizeof values / sizeof *values);
}

static bool is_status(const uint8_t *bytes) {
    uint8_t command = bytes[AT_COMMAND];
    int32_t position_steps = read_i16(&bytes[AT_POSITION]);
    return bytes[0] == 0xAA && bytes[1] == 0x55 &&
           bytes[AT_LENGTH] == INSPIRE_STATUS_BYTES - UNCOUNTED_BYTES &&
           (command == ASK_STATUS || command == WRITE_REGISTERS || command == SAVED) &&
           bytes[INSPIRE_STATUS_BYTES - 1] == checksum(bytes, INSPIRE_STATUS_BYTES) &&
           position_steps >= -MOST_OVERTRAVEL_STEPS &&
           position_steps <= INSPIRE_STROKE_STEPS + MOST_OVERTRAVEL_STEPS;
}

bool inspire_feed(InspireDecoder *decoder, uint8_t byte, InspireStatus *status) {
    uint8_t *bytes = decoder->bytes;
    if (decoder->count == INSPIRE_STATUS_BYTES) {
        decoder->count--;
        for (size_t i = 0; i < decoder->count; i++) {
            bytes[i] = bytes[i + 1];
        }
    }
    bytes[decoder->count++] = byte;
    if (decoder->count < INSPIRE_STATUS_BYTES || !is_status(bytes)) {
        return false;
    }
    bool has_other_fault = bytes[AT_FAULTS] & ~SHARED_FAULTS;
    *status = (InspireStatus){
        .id = bytes[AT_ID],
        .position_steps = read_i16(&bytes[AT_POSITION]),
        .faults = (bytes[AT_FAULTS] & SHARED_FAULTS) | (has_other_fault ? FAULT_MOTOR : 0),
    };
    decoder->count = 0;
    return true;
}
