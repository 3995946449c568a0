// Small arithmetic, and the little-endian numbers that both wires use.
#pragma once

#include <stdint.h>

// Every time-out is a count that runs down to 0 and stays there, so none can wrap.
static inline uint32_t count_down(uint32_t left_ms, uint32_t elapsed_ms) {
    return left_ms > elapsed_ms ? left_ms - elapsed_ms : 0;
}

static inline int32_t clamp(int32_t value, int32_t least, int32_t most) {
    return value < least ? least : value > most ? most : value;
}

static inline int32_t distance(int32_t a, int32_t b) {
    return a > b ? a - b : b - a;
}

static inline uint16_t read_u16(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline int32_t read_i16(const uint8_t *bytes) {
    int32_t value = read_u16(bytes);
    return value > INT16_MAX ? value - 0x10000 : value;
}

static inline void write_u16(uint8_t *bytes, uint16_t value) {
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}
