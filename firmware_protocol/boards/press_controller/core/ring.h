// A queue of bytes between an interrupt and the main loop.
//
// It needs no lock: only the writer moves `head`, only the reader moves `tail`, and each is one
// byte, which wraps with the buffer.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    RING_CAPACITY = UINT8_MAX
};

typedef struct {
    volatile uint8_t head;
    volatile uint8_t tail;
    volatile uint8_t bytes[RING_CAPACITY + 1];
} Ring;

// The two directions of one UART.
typedef struct {
    Ring received;
    Ring to_send;
} Wire;

static inline size_t ring_count(const Ring *ring) {
    return (uint8_t)(ring->head - ring->tail);
}

// Writes all of the bytes or, if they do not fit, none: half a frame would only hide the next.
static inline void ring_write(Ring *ring, const uint8_t *bytes, size_t count) {
    if (count > RING_CAPACITY - ring_count(ring)) {
        return;
    }
    uint8_t head = ring->head;
    for (size_t i = 0; i < count; i++) {
        ring->bytes[head++] = bytes[i];
    }
    ring->head = head;
}

// The ring must not be empty.
static inline uint8_t ring_take(Ring *ring) {
    uint8_t byte = ring->bytes[ring->tail];
    ring->tail = (uint8_t)(ring->tail + 1);
    return byte;
}
