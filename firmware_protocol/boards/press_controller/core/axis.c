#include "axis.h"

#include "numbers.h"

enum {
    NM_PER_UM = 1000,
    // The setpoint leads the measured position by at most this much travel: 0.3 mm for a finger.
    // A sound actuator trails by three rounds of the bus, which is 105 ms at the slowest.
    LONGEST_LEAD_MS = 120,
    // After a hold-up the setpoint goes on from where it was, and does not make up the time.
    LONGEST_ADVANCE_MS = 5,
    // A finger this much deeper than it was sent has run away. The host's guard uses the same.
    OVERRUN_UM = 300,
};

static int32_t setpoint_um(const Axis *axis) {
    return axis->setpoint_nm / NM_PER_UM;
}

static int32_t speed_limit_um_s(const Axis *axis) {
    return axis->is_finger ? PRESS_SPEED_UM_S : SIDEWAYS_SPEED_UM_S;
}

// Where the axis's 0 lies on the stroke.
static int32_t origin_steps(const Axis *axis) {
    return axis->is_finger ? 0 : INSPIRE_STROKE_STEPS / 2;
}

static int32_t mirrored_if_reversed(const Axis *axis, int32_t steps) {
    return axis->mounting.is_reversed ? INSPIRE_STROKE_STEPS - steps : steps;
}

static int32_t to_um(const Axis *axis, int32_t steps) {
    int32_t from_origin_steps = mirrored_if_reversed(axis, steps) - origin_steps(axis);
    return from_origin_steps * axis->mounting.stroke_um / INSPIRE_STROKE_STEPS;
}

// Rounded towards 0, so that no axis goes further or faster than it was asked to.
static int32_t length_steps(const Axis *axis, int32_t um) {
    return um * INSPIRE_STROKE_STEPS / axis->mounting.stroke_um;
}

static uint16_t to_steps(const Axis *axis, int32_t um) {
    int32_t steps = clamp(origin_steps(axis) + length_steps(axis, um), 0, INSPIRE_STROKE_STEPS);
    return (uint16_t)mirrored_if_reversed(axis, steps);
}

static void rest_where_it_is(Axis *axis) {
    axis->target_um = axis->position_um;
    axis->setpoint_nm = axis->position_um * NM_PER_UM;
    axis->is_under_way = false;
}

static void note_faults(Axis *axis, uint8_t faults) {
    axis->present_faults = faults;
    for (int bit = 0; bit < FAULT_BIT_COUNT; bit++) {
        if (faults & 1 << bit) {
            axis->fault_hold_ms[bit] = FAULT_HOLD_MS;
        }
    }
}

void axis_start(Axis *axis, Mounting mounting, bool is_finger) {
    int32_t assumed_um = is_finger ? Z_TRAVEL_UM : 0; // a finger is down until it says otherwise
    *axis = (Axis){
        .mounting = mounting,
        .is_finger = is_finger,
        .is_driven = is_finger,
        .position_um = assumed_um,
        .sent_um = assumed_um,
        .deepest_um = mounting.stroke_um,
        .silent_in_ms = SILENT_AFTER_MS,
    };
}

void axis_pass_time(Axis *axis, uint32_t elapsed_ms) {
    for (int bit = 0; bit < FAULT_BIT_COUNT; bit++) {
        axis->fault_hold_ms[bit] = count_down(axis->fault_hold_ms[bit], elapsed_ms);
    }
    axis->silent_in_ms = count_down(axis->silent_in_ms, elapsed_ms);
    if (axis->silent_in_ms == 0) {
        note_faults(axis, FAULT_SILENT);
        axis->is_located = false;
        // X or Y may be somewhere else when it answers again, and must not go back by itself.
        axis->is_driven = axis->is_finger;
    }
}

void axis_take_status(Axis *axis, InspireStatus status) {
    axis->position_um = to_um(axis, status.position_steps);
    axis->is_located = true;
    axis->silent_in_ms = SILENT_AFTER_MS;
    // On its way up a finger is deeper than it was sent, but never deeper than it was before.
    axis->deepest_um = clamp(axis->position_um, axis->sent_um, axis->deepest_um);
    bool has_run_away = axis->is_finger && axis->position_um > axis->deepest_um + OVERRUN_UM;
    note_faults(axis, status.faults | (has_run_away ? FAULT_MOTOR : 0));
    if (!axis->is_driven) {
        rest_where_it_is(axis);
    } else if (!axis_is_moving(axis)) {
        axis->is_under_way = false;
    }
}

void axis_set_target(Axis *axis, int32_t target_um) {
    axis->is_under_way = axis->is_under_way || target_um != axis->target_um;
    axis->target_um = target_um;
    axis->is_driven = true;
}

void axis_retract(Axis *axis) {
    if (axis->is_finger) {
        axis_set_target(axis, 0);
    } else if (axis->is_under_way) {
        // One that has arrived keeps its target, or a misreading could drag it across the wrist.
        rest_where_it_is(axis);
    }
}

void axis_advance_setpoint(Axis *axis, uint32_t elapsed_ms) {
    int32_t speed_um_s = speed_limit_um_s(axis); // which is also nanometres a millisecond
    int32_t from_nm = axis->setpoint_nm;
    int32_t target_nm = axis->target_um * NM_PER_UM;
    if (axis->is_finger && target_nm < from_nm) {
        axis->setpoint_nm = target_nm; // nothing slows a lift
        return;
    }
    int32_t advance_ms = elapsed_ms < LONGEST_ADVANCE_MS ? (int32_t)elapsed_ms : LONGEST_ADVANCE_MS;
    int32_t advance_nm = speed_um_s * advance_ms;
    int32_t next_nm = clamp(target_nm, from_nm - advance_nm, from_nm + advance_nm);
    int32_t position_nm = axis->position_um * NM_PER_UM;
    int32_t lead_nm = next_nm > from_nm ? next_nm - position_nm : position_nm - next_nm;
    if (lead_nm <= speed_um_s * LONGEST_LEAD_MS) {
        axis->setpoint_nm = next_nm;
    }
}

static InspireMove next_move(const Axis *axis) {
    bool is_lifting = axis->is_finger &&
                      (axis->target_um == 0 || axis->target_um < axis->position_um - TOLERANCE_UM);
    // A lift states its speed too, so that it is fast in either mode.
    int32_t speed_um_s = is_lifting ? LIFT_SPEED_UM_S : speed_limit_um_s(axis);
    return (InspireMove){
        .mode = is_lifting ? INSPIRE_FULL_SPEED : INSPIRE_CONSTANT_SPEED,
        .speed_steps_s = (uint16_t)length_steps(axis, speed_um_s),
        .target_steps = to_steps(axis, setpoint_um(axis)),
    };
}

InspireRequest axis_next_request(Axis *axis) {
    // A faulted actuator cuts its drive, and a silent one may have. Clearing alternates with the
    // move, and the order to lift comes first, lest the finger take up its way down again.
    axis->was_just_cleared =
        axis->present_faults && !axis->was_just_cleared && !axis_awaits_lift(axis);
    if (axis->was_just_cleared) {
        return inspire_clear_fault(axis->mounting.id);
    }
    if (!axis->is_driven) {
        return inspire_ask_status(axis->mounting.id);
    }
    axis->sent_um = setpoint_um(axis);
    if (axis->sent_um > axis->deepest_um) {
        axis->deepest_um = axis->sent_um;
    }
    return inspire_move(axis->mounting.id, next_move(axis));
}

uint8_t axis_faults(const Axis *axis) {
    uint8_t faults = axis->present_faults;
    for (int bit = 0; bit < FAULT_BIT_COUNT; bit++) {
        if (axis->fault_hold_ms[bit] > 0) {
            faults |= (uint8_t)(1 << bit);
        }
    }
    return faults;
}

bool axis_is_moving(const Axis *axis) {
    return axis->setpoint_nm != axis->target_um * NM_PER_UM ||
           distance(axis->position_um, axis->target_um) > TOLERANCE_UM;
}

bool axis_awaits_lift(const Axis *axis) {
    return axis->is_finger && axis->sent_um > axis->target_um;
}
