// Pulsedesk's two-channel front end, for an Arduino Uno or Nano (ATmega328P at 16 MHz).
//
// It samples A0 and A1 1000 times a second, from 0 to 5 V, and sends the frames of
// docs/protocol.md at 115200 baud. It needs no library, and uses Timer1, the converter and the
// UART itself: analogRead, Serial and millis do not work beside it.
//
// Skew. There is one converter, so A1 is read 112 microseconds after A0, which would take 0.11 ms
// off every transit time. Each scan therefore reads A0, A1, A1, A0 and adds each channel's two
// readings. Both sums are centred on the same instant, and run from 0 to 2046.

#include <avr/interrupt.h>
#include <avr/io.h>
#include <stddef.h>
#include <util/atomic.h>
#include <util/crc16.h>

const uint32_t RATE_HZ = 1000;
const uint32_t BAUD = 115200;
const uint8_t CHANNEL_COUNT = 2;
const uint8_t SCANS_PER_FRAME = 10;
const uint8_t READING_ORDER[] = {0, 1, 1, 0};
const int16_t HIGHEST_READING = 1023;
const int16_t HIGHEST_SUM = 2 * HIGHEST_READING;

const uint8_t SAMPLES_KIND = 0x01;
const uint8_t PROTOCOL_VERSION = 1;

static_assert(F_CPU == 16000000, "the timings here are those of a 16 MHz board");

// The AVR is little-endian and pads nothing, so these are the bytes on the wire.
struct Payload {
    uint8_t version, flags, channel_count;
    uint32_t counter;
    uint32_t rate_millihertz;
    int16_t lowest, highest;
    int16_t scans[SCANS_PER_FRAME][CHANNEL_COUNT];
};

struct Frame {
    uint8_t sync[2];
    uint8_t kind;
    uint16_t sequence;
    uint8_t length, header_check;
    Payload payload;
    uint16_t crc;
};

static_assert(sizeof(Frame) * 10 * RATE_HZ / SCANS_PER_FRAME < BAUD, "the link is too slow");

// The interrupts fill one payload while the loop sends the other, in about half of the time.
static Payload payloads[2];
static Payload *volatile full_payload;
static volatile uint8_t reading_index;

static void start_reading(uint8_t index) {
    reading_index = index;
    ADMUX = _BV(REFS0) | READING_ORDER[index]; // against the 5 V supply
    ADCSRA |= _BV(ADSC);
}

// A sum with a saturated reading in it is saturated too.
static int16_t sum_of(int16_t first, int16_t second) {
    if (first == HIGHEST_READING || second == HIGHEST_READING) {
        return HIGHEST_SUM;
    }
    return first == 0 || second == 0 ? 0 : first + second;
}

// Every scan is counted, sent or not, so the host sees any loss as a gap.
static void store_scan(const int16_t *readings) {
    static uint32_t counter;
    static uint8_t filling, scan;
    Payload &payload = payloads[filling];
    if (scan == 0) {
        payload.counter = counter;
    }
    payload.scans[scan][0] = sum_of(readings[0], readings[3]);
    payload.scans[scan][1] = sum_of(readings[1], readings[2]);
    counter++;
    if (++scan == SCANS_PER_FRAME) {
        full_payload = &payload;
        filling ^= 1;
        scan = 0;
    }
}

ISR(TIMER1_COMPA_vect) {
    start_reading(0);
}

ISR(ADC_vect) {
    static int16_t readings[sizeof READING_ORDER];
    uint8_t index = reading_index;
    readings[index++] = ADC;
    if (index < sizeof READING_ORDER) {
        start_reading(index);
    } else {
        store_scan(readings);
    }
}

// CRC-16/CCITT-FALSE of a frame, from its kind up to the offset `end`.
static uint16_t crc_up_to(const uint8_t *bytes, size_t end) {
    uint16_t crc = 0xFFFF;
    for (size_t i = offsetof(Frame, kind); i < end; i++) {
        crc = _crc_xmodem_update(crc, bytes[i]);
    }
    return crc;
}

static void send(const Payload *payload) {
    static uint16_t sequence;
    Frame frame = {{0xA5, 0x5A}, SAMPLES_KIND, sequence++, sizeof(Payload), 0, *payload, 0};
    const uint8_t *bytes = reinterpret_cast<const uint8_t *>(&frame);
    frame.header_check = crc_up_to(bytes, offsetof(Frame, header_check)) & 0xFF;
    frame.crc = crc_up_to(bytes, offsetof(Frame, crc));
    // By polling, so that no third interrupt can delay a reading.
    for (size_t i = 0; i < sizeof frame; i++) {
        UDR0 = bytes[i];
        loop_until_bit_is_set(UCSR0A, UDRE0);
    }
}

void setup() {
    cli();
    for (Payload &payload : payloads) {
        payload = {PROTOCOL_VERSION, 0, CHANNEL_COUNT, 0, RATE_HZ * 1000, 0, HIGHEST_SUM, {}};
    }
    TIMSK0 = 0; // the interrupt behind millis

    UCSR0A = _BV(U2X0);
    UBRR0 = (F_CPU / 8 + BAUD / 2) / BAUD - 1;
    UCSR0C = _BV(UCSZ01) | _BV(UCSZ00); // 8N1
    UCSR0B = _BV(TXEN0);

    // The converter's clock is 125 kHz. Its first reading is slow and unsure, and is thrown away.
    DIDR0 = _BV(ADC0D) | _BV(ADC1D);
    ADCSRA = _BV(ADEN) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    start_reading(0);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    ADCSRA |= _BV(ADIF) | _BV(ADIE);

    // Timer1 counts the processor's cycles, and starts again at OCR1A.
    TCCR1B = 0;
    TCCR1A = 0;
    TCNT1 = 0;
    OCR1A = F_CPU / RATE_HZ - 1;
    TIFR1 = _BV(OCF1A);
    TIMSK1 = _BV(OCIE1A);
    TCCR1B = _BV(WGM12) | _BV(CS10);
    sei();
}

void loop() {
    const Payload *payload;
    ATOMIC_BLOCK(ATOMIC_FORCEON) {
        payload = full_payload;
        full_payload = nullptr;
    }
    if (payload) {
        send(payload);
    }
}
