#include "frame.h"

#include "numbers.h"

enum {
    SYNC_FIRST = 0xA5,
    SYNC_SECOND = 0x5A,
    AT_KIND = 2,
    AT_SEQUENCE = 3,
    AT_LENGTH = 5,
    AT_HEADER_CHECK = 6,
    AT_PAYLOAD = 7,
    CRC_POLYNOMIAL = 0x1021,
};

// CRC-16/CCITT-FALSE of a frame, from its kind up to the offset `end`.
static uint16_t crc_up_to(const uint8_t *bytes, size_t end) {
    uint32_t crc = 0xFFFF;
    for (size_t i = AT_KIND; i < end; i++) {
        crc ^= (uint32_t)bytes[i] << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 0x8000 ? crc << 1 ^ CRC_POLYNOMIAL : crc << 1;
        }
    }
    return (uint16_t)crc;
}

static bool is_header(const uint8_t *bytes) {
    return bytes[0] == SYNC_FIRST && bytes[1] == SYNC_SECOND &&
           bytes[AT_HEADER_CHECK] == (uint8_t)crc_up_to(bytes, AT_HEADER_CHECK);
}

void frame_feed(FrameDecoder *decoder, uint8_t byte) {
    if (decoder->end == LONGEST_FRAME_BYTES) {
        // frame_next never leaves a full buffer unread, so this frees at least one byte.
        decoder->end -= decoder->start;
        for (size_t i = 0; i < decoder->end; i++) {
            decoder->bytes[i] = decoder->bytes[decoder->start + i];
        }
        decoder->start = 0;
    }
    if (decoder->end < LONGEST_FRAME_BYTES) {
        decoder->bytes[decoder->end++] = byte;
    }
}

bool frame_next(FrameDecoder *decoder, Frame *frame) {
    // Damage costs one byte at a time, because the next frame may begin inside a damaged one.
    for (; decoder->end - decoder->start >= AT_PAYLOAD; decoder->start++) {
        const uint8_t *bytes = &decoder->bytes[decoder->start];
        if (!is_header(bytes)) {
            continue;
        }
        size_t length = bytes[AT_LENGTH];
        if (decoder->end - decoder->start < FRAME_OVERHEAD_BYTES + length) {
            return false;
        }
        if (read_u16(&bytes[AT_PAYLOAD + length]) == crc_up_to(bytes, AT_PAYLOAD + length)) {
            *frame = (Frame){
                .kind = bytes[AT_KIND],
                .sequence = read_u16(&bytes[AT_SEQUENCE]),
                .length = bytes[AT_LENGTH],
                .payload = &bytes[AT_PAYLOAD],
            };
            decoder->start += FRAME_OVERHEAD_BYTES + length;
            return true;
        }
    }
    return false;
}

void frame_encode(const Frame *frame, uint8_t *bytes) {
    bytes[0] = SYNC_FIRST;
    bytes[1] = SYNC_SECOND;
    bytes[AT_KIND] = frame->kind;
    write_u16(&bytes[AT_SEQUENCE], frame->sequence);
    bytes[AT_LENGTH] = frame->length;
    bytes[AT_HEADER_CHECK] = (uint8_t)crc_up_to(bytes, AT_HEADER_CHECK);
    size_t end = AT_PAYLOAD;
    for (size_t i = 0; i < frame->length; i++) {
        bytes[end++] = frame->payload[i];
    }
    write_u16(&bytes[end], crc_up_to(bytes, end));
}
