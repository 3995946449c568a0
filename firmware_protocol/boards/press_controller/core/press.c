#include "press.h"

#include "numbers.h"

static bool is_newer(uint16_t sequence, uint16_t than) {
    uint16_t ahead = (uint16_t)(sequence - than);
    return ahead > 0 && ahead <= INT16_MAX;
}

static bool is_lifted(const Press *press) {
    for (int i = FIRST_FINGER; i < AXIS_COUNT; i++) {
        if (press->axes[i].position_um > TOLERANCE_UM) {
            return false;
        }
    }
    return true;
}

static bool has_fault(const Press *press) {
    for (int i = 0; i < AXIS_COUNT; i++) {
        if (axis_faults(&press->axes[i])) {
            return true;
        }
    }
    return false;
}

static void retract(Press *press, Cause cause) {
    press->is_armed = false;
    press->cause = cause;
    for (int i = 0; i < AXIS_COUNT; i++) {
        axis_retract(&press->axes[i]);
    }
}

void press_start(Press *press, const Mounting *mountings) {
    *press = (Press){0};
    for (int i = 0; i < AXIS_COUNT; i++) {
        axis_start(&press->axes[i], mountings[i], i >= FIRST_FINGER);
    }
    retract(press, CAUSE_POWER_ON);
}

void press_watch(Press *press, uint32_t elapsed_ms, bool is_button_pressed) {
    bool is_new_press = is_button_pressed && press->button_hold_ms == 0;
    press->button_hold_ms =
        is_button_pressed ? BUTTON_HOLD_MS : count_down(press->button_hold_ms, elapsed_ms);
    press->watchdog_ms = count_down(press->watchdog_ms, elapsed_ms);

    if (is_new_press) {
        retract(press, CAUSE_BUTTON);
    } else if (!press->is_armed) {
        // Every tick, so that a disarmed finger has no target but 0 whatever went before.
        retract(press, press->cause);
    } else if (press->watchdog_ms == 0) {
        retract(press, CAUSE_WATCHDOG);
    } else if (has_fault(press)) {
        retract(press, CAUSE_ACTUATOR);
    }
}

static Result arm(Press *press) {
    if (press->button_hold_ms > 0) {
        return RESULT_BUTTON_PRESSED;
    }
    if (has_fault(press)) {
        return RESULT_ACTUATOR_FAULT;
    }
    if (!press->is_armed) {
        if (!is_lifted(press)) {
            return RESULT_NOT_LIFTED;
        }
        press->is_armed = true;
        press->watchdog_ms = WATCHDOG_MS;
    }
    return RESULT_DONE;
}

static bool is_in_range(const Axis *axis, int32_t target_um) {
    if (!axis->is_finger) {
        return distance(target_um, 0) <= XY_TRAVEL_UM;
    }
    return target_um >= 0 && target_um <= Z_TRAVEL_UM &&
           target_um <= axis->position_um + LONGEST_STRIDE_UM;
}

static bool would_drag(const Press *press, const int32_t *targets_um) {
    bool goes_sideways = false;
    bool is_clear = is_lifted(press);
    for (int i = 0; i < FIRST_FINGER; i++) {
        goes_sideways |= distance(targets_um[i], press->axes[i].position_um) > TOLERANCE_UM;
    }
    for (int i = FIRST_FINGER; i < AXIS_COUNT; i++) {
        is_clear &= targets_um[i] <= TOLERANCE_UM;
    }
    return goes_sideways && !is_clear;
}

static Result move(Press *press, const int32_t *targets_um) {
    if (!press->is_homed) {
        return RESULT_NOT_HOMED;
    }
    for (int i = 0; i < AXIS_COUNT; i++) {
        if (!is_in_range(&press->axes[i], targets_um[i])) {
            return RESULT_OUT_OF_RANGE;
        }
    }
    if (would_drag(press, targets_um)) {
        return RESULT_NOT_LIFTED;
    }
    for (int i = 0; i < AXIS_COUNT; i++) {
        axis_set_target(&press->axes[i], targets_um[i]);
    }
    return RESULT_DONE;
}

static Result home(Press *press) {
    if (!is_lifted(press)) {
        return RESULT_NOT_LIFTED;
    }
    press->is_homed = true;
    for (int i = 0; i < AXIS_COUNT; i++) {
        axis_set_target(&press->axes[i], 0);
    }
    return RESULT_DONE;
}

// The four requests that need a greeting and a new sequence number.
static Result drive(Press *press, const Request *request) {
    if (request->command == COMMAND_ARM) {
        return arm(press);
    }
    if (!press->is_armed) {
        return RESULT_NOT_ARMED;
    }
    if (request->command == COMMAND_HEARTBEAT) {
        press->watchdog_ms = WATCHDOG_MS;
        return RESULT_DONE;
    }
    return request->command == COMMAND_HOME ? home(press) : move(press, request->targets_um);
}

Result press_execute(Press *press, const Request *request) {
    bool is_fresh = is_newer(request->sequence, press->newest_sequence);
    if (is_fresh || request->command == COMMAND_HELLO) {
        press->newest_sequence = request->sequence;
    }
    switch (request->command) {
    case COMMAND_STATUS:
        return RESULT_DONE;
    case COMMAND_RETRACT:
        retract(press, CAUSE_HOST);
        return RESULT_DONE;
    case COMMAND_HELLO:
        retract(press, CAUSE_HOST);
        press->is_greeted = request->version == PROTOCOL_VERSION;
        return press->is_greeted ? RESULT_DONE : RESULT_WRONG_VERSION;
    default:
        if (!press->is_greeted) {
            return RESULT_NOT_GREETED;
        }
        return is_fresh ? drive(press, request) : RESULT_STALE;
    }
}

uint8_t press_state(const Press *press) {
    bool is_moving = false;
    for (int i = 0; i < AXIS_COUNT; i++) {
        is_moving |= axis_is_moving(&press->axes[i]);
    }
    return (press->is_greeted ? STATE_GREETED : 0) | (press->is_homed ? STATE_HOMED : 0) |
           (press->is_armed ? STATE_ARMED : 0) | (is_moving ? STATE_MOVING : 0);
}
