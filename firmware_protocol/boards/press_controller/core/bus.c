#include "bus.h"

#include "numbers.h"

enum {
    // Real units were measured to answer in 2.9 ms on average, and in 5.0 ms at worst.
    ANSWER_TIMEOUT_MS = 8,
    PAUSE_MS = 1, // the least that they need between frames
};

static void deliver(Bus *bus, Axis *axes, InspireStatus status) {
    // A late or unasked answer is passed over: nothing says how old its position is.
    // Nor can an actuator that keeps on talking keep its turn.
    if (bus->awaits_answer && status.id == axes[bus->asked].mounting.id) {
        axis_take_status(&axes[bus->asked], status);
        bus->awaits_answer = false;
        bus->free_in_ms = PAUSE_MS;
    }
}

void bus_listen(Bus *bus, Axis *axes, Ring *received, uint32_t elapsed_ms) {
    bus->free_in_ms = count_down(bus->free_in_ms, elapsed_ms);
    for (size_t count = ring_count(received); count > 0; count--) {
        InspireStatus status;
        if (inspire_feed(&bus->decoder, ring_take(received), &status)) {
            deliver(bus, axes, status);
        }
    }
}

// Each in turn, except that a finger which is to rise is told at once, out of turn.
static int choose_axis(Bus *bus, const Axis *axes) {
    for (int i = FIRST_FINGER; i < AXIS_COUNT; i++) {
        if (axis_awaits_lift(&axes[i])) {
            return i;
        }
    }
    bus->turn = (bus->turn + 1) % AXIS_COUNT;
    return bus->turn;
}

void bus_speak(Bus *bus, Axis *axes, Ring *to_send) {
    if (bus->free_in_ms > 0 || ring_count(to_send) > 0) {
        return;
    }
    bus->asked = choose_axis(bus, axes);
    InspireRequest request = axis_next_request(&axes[bus->asked]);
    ring_write(to_send, request.bytes, request.count);
    bus->decoder.count = 0; // the remains of one answer must not join the next
    bus->awaits_answer = true;
    bus->free_in_ms = ANSWER_TIMEOUT_MS;
}
