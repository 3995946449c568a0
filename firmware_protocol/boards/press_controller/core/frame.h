// The frame that carries every message to and from the host, as in firmware_protocol/framing.py.
//
//     A5 5A | kind u8 | sequence u16 | length u8 | header check u8 | payload | CRC u16
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FRAME_OVERHEAD_BYTES = 9,
    LONGEST_FRAME_BYTES = FRAME_OVERHEAD_BYTES + UINT8_MAX,
};

typedef struct {
    uint8_t kind;
    uint16_t sequence;
    uint8_t length;
    const uint8_t *payload;
} Frame;

// All zeros is an empty decoder.
typedef struct {
    uint8_t bytes[LONGEST_FRAME_BYTES];
    size_t start; // what lies before this has been dealt with
    size_t end;
} FrameDecoder;

// After each byte, call frame_next until it returns false.
void frame_feed(FrameDecoder *decoder, uint8_t byte);

// Finds the next sound frame. Its payload lasts until the next frame_feed.
bool frame_next(FrameDecoder *decoder, Frame *frame);

// Writes FRAME_OVERHEAD_BYTES more than the payload's length.
void frame_encode(const Frame *frame, uint8_t *bytes);
