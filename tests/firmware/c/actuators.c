#include "actuators.h"

#include <math.h>
#include <string.h>

#include "rig.h"

enum {
    MUTE = 16,
    STEPS = 2000
};

size_t actuators_size(void) {
    return sizeof(Actuators);
}

void actuators_start(Actuators *bus) {
    memset(bus, 0, sizeof *bus);
    for (int i = 0; i < ACTUATOR_COUNT; i++) {
        double stroke_um = MOUNTINGS[i].stroke_um, low_end_um = i < 2 ? -stroke_um / 2 : 0;
        bus->units[i] = (Actuator){
            .id = MOUNTINGS[i].id,
            .origin_um = MOUNTINGS[i].is_reversed ? low_end_um + stroke_um : low_end_um,
            .step_um = (MOUNTINGS[i].is_reversed ? -stroke_um : stroke_um) / STEPS,
            .out_speed_um_s = 15000,
            .in_speed_um_s = 15000,
            .answer_ms = 3,
            .celsius = 30,
        };
    }
}

static uint8_t sum_of(const uint8_t *frame, size_t count) {
    uint8_t sum = 0;
    for (size_t i = 2; i + 1 < count; i++) {
        sum = (uint8_t)(sum + frame[i]);
    }
    return sum;
}

static int steps_at(const Actuator *unit, double um) {
    return (int)lround((um - unit->origin_um) / unit->step_um);
}

void actuators_write_status(const Actuator *unit, int command, int address, uint8_t *frame) {
    int position_steps = steps_at(unit, unit->position_um) + unit->misreading_steps;
    int words[] = {address,        steps_at(unit, unit->target_um),
                   position_steps, 0,
                   unit->force_g,  unit->raw_force};
    memcpy(frame, (uint8_t[]){0xAA, 0x55, 0x0F, (uint8_t)unit->id, (uint8_t)command}, 5);
    for (int i = 0; i < 6; i++) {
        frame[5 + 2 * i] = (uint8_t)words[i];
        frame[6 + 2 * i] = (uint8_t)((unsigned)words[i] >> 8);
    }
    frame[17] = (uint8_t)unit->celsius;
    frame[18] = (uint8_t)(((unit->fault | unit->latched_fault) & ~MUTE) | unit->other_fault);
    frame[19] = sum_of(frame, ANSWER_BYTES);
}

// False for whatever the controller must never write: stop, pause, save, an ID, a force...
static bool write_register(Actuator *unit, int address, int value) {
    switch (address) {
    case 0x18:
        unit->latched_fault = 0;
        return value == 1;
    case 0x25:
        unit->mode = value;
        return value == 0 || value == 2;
    case 0x26:
    case 0x27:
        return value == 0;
    case 0x28:
        unit->speed_steps_s = value;
        return value > 0;
    case 0x29:
        unit->target_um = unit->origin_um + value * unit->step_um;
        unit->is_drive_cut = unit->latched_fault != 0;
        return value <= STEPS;
    default:
        return false;
    }
}

static bool is_well_formed(const uint8_t *request, size_t count) {
    return count >= 8 && count % 2 == 0 && request[0] == 0x55 && request[1] == 0xAA &&
           request[2] == count - 5 && request[count - 1] == sum_of(request, count) &&
           request[4] == (count == 8 ? 0x30 : 0x32);
}

void actuators_hear(Actuators *bus, const uint8_t *request, size_t count) {
    if (bus->log_count + count <= LOG_BYTES) {
        memcpy(&bus->log[bus->log_count], request, count);
        bus->log_count += count;
    }
    bus->violations += bus->quiet_in_ms > 0;
    if (!is_well_formed(request, count)) {
        bus->violations++;
        return;
    }
    int address = request[5] | request[6] << 8;
    for (Actuator *unit = bus->units; unit < bus->units + ACTUATOR_COUNT; unit++) {
        if (unit->id != request[3] || unit->is_unplugged) {
            continue;
        }
        for (size_t at = 7; at + 1 < count; at += 2) {
            int value = request[at] | request[at + 1] << 8;
            bus->violations += !write_register(unit, address + (int)(at - 7) / 2, value);
        }
        if (!(unit->fault & MUTE)) {
            actuators_write_status(unit, request[4], address, bus->answer);
            bus->answer_in_ms = unit->answer_ms;
            bus->quiet_in_ms = unit->answer_ms + 1;
        }
    }
}

static void run_motor(Actuator *unit) {
    int new_fault = unit->fault & ~unit->known_fault & ~MUTE;
    unit->known_fault = unit->fault;
    if (new_fault) {
        unit->latched_fault |= new_fault;
        unit->is_drive_cut = true;
    }
    if (unit->is_drive_cut) {
        return;
    }
    double goal_um = unit->runs_away && unit->target_um != 0 ? 16000 : unit->target_um;
    double set_um_s = unit->mode == 2 ? unit->speed_steps_s * fabs(unit->step_um) : HUGE_VAL;
    double out_um = fmin(unit->out_speed_um_s, set_um_s) / 1000;
    double in_um = fmin(unit->in_speed_um_s, set_um_s) / 1000;
    unit->position_um = fmax(fmin(goal_um, unit->position_um + out_um), unit->position_um - in_um);
}

bool actuators_tick(Actuators *bus) {
    for (int i = 0; i < ACTUATOR_COUNT; i++) {
        run_motor(&bus->units[i]);
    }
    bus->quiet_in_ms -= bus->quiet_in_ms > 0;
    return bus->answer_in_ms > 0 && --bus->answer_in_ms == 0;
}
