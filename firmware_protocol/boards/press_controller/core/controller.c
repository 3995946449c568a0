#include "controller.h"

#include "numbers.h"

enum {
    MOVE_BYTES = 2 * AXIS_COUNT,
    AT_POSITIONS = 4,
    AT_FAULTS = AT_POSITIONS + 2 * AXIS_COUNT,
    REPLY_BYTES = AT_FAULTS + AXIS_COUNT,
};

// False for a frame that is to be ignored.
static bool parse_request(const Frame *frame, Request *request) {
    *request = (Request){.command = (Command)frame->kind, .sequence = frame->sequence};
    switch (frame->kind) {
    case COMMAND_HELLO:
        if (frame->length != 1) {
            return false;
        }
        request->version = frame->payload[0];
        return true;
    case COMMAND_MOVE:
        if (frame->length != MOVE_BYTES) {
            return false;
        }
        for (int i = 0; i < AXIS_COUNT; i++) {
            request->targets_um[i] = read_i16(&frame->payload[2 * i]);
        }
        return true;
    case COMMAND_STATUS:
    case COMMAND_HEARTBEAT:
    case COMMAND_ARM:
    case COMMAND_HOME:
    case COMMAND_RETRACT:
        return true;
    default:
        return false;
    }
}

// A reply that finds no room is dropped. Its request has been carried out all the same.
static void send_reply(const Press *press, uint16_t sequence, Result result, Ring *to_send) {
    uint8_t payload[REPLY_BYTES] = {PROTOCOL_VERSION, (uint8_t)result, press_state(press),
                                    (uint8_t)press->cause};
    for (int i = 0; i < AXIS_COUNT; i++) {
        int32_t position_um = clamp(press->axes[i].position_um, INT16_MIN, INT16_MAX);
        write_u16(&payload[AT_POSITIONS + 2 * i], (uint16_t)position_um);
        payload[AT_FAULTS + i] = axis_faults(&press->axes[i]);
    }
    Frame reply = {
        .kind = REPLY_KIND, .sequence = sequence, .length = REPLY_BYTES, .payload = payload};
    uint8_t bytes[FRAME_OVERHEAD_BYTES + REPLY_BYTES];
    frame_encode(&reply, bytes);
    ring_write(to_send, bytes, sizeof bytes);
}

// After a reset the host is not heard until each axis has been measured, or is known to be silent.
// By then every finger has been told to lift.
static bool is_ready_to_serve(const Press *press) {
    for (int i = 0; i < AXIS_COUNT; i++) {
        if (!press->axes[i].is_located && !axis_faults(&press->axes[i])) {
            return false;
        }
    }
    return true;
}

static void serve_host(Controller *controller, Wire *host) {
    controller->is_serving = controller->is_serving || is_ready_to_serve(&controller->press);
    for (size_t count = ring_count(&host->received); count > 0; count--) {
        frame_feed(&controller->decoder, ring_take(&host->received));
        Frame frame;
        Request request;
        while (frame_next(&controller->decoder, &frame)) {
            if (controller->is_serving && parse_request(&frame, &request)) {
                Result result = press_execute(&controller->press, &request);
                send_reply(&controller->press, request.sequence, result, &host->to_send);
            }
        }
    }
}

void controller_start(Controller *controller, const Mounting *mountings) {
    *controller = (Controller){0};
    press_start(&controller->press, mountings);
}

void controller_tick(Controller *controller, Wire *host, Wire *actuators, uint32_t elapsed_ms,
                     bool is_button_pressed) {
    Axis *axes = controller->press.axes;
    for (int i = 0; i < AXIS_COUNT; i++) {
        axis_pass_time(&axes[i], elapsed_ms);
    }
    bus_listen(&controller->bus, axes, &actuators->received, elapsed_ms);

    // In this order, so that a heartbeat which comes too late finds the press disarmed.
    press_watch(&controller->press, elapsed_ms, is_button_pressed);
    serve_host(controller, host);

    for (int i = 0; i < AXIS_COUNT; i++) {
        axis_advance_setpoint(&axes[i], elapsed_ms);
    }
    bus_speak(&controller->bus, axes, &actuators->to_send);
}
