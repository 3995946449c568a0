// Built with the address and undefined-behaviour sanitizers. See test_fuzzing.py.
//
//     fuzz frames        Standard input to the host's decoder. Writes each frame out again.
//     fuzz statuses      Standard input to the actuators' decoder. Prints each status.
//     fuzz controller    Standard input is a script for the whole core, which must stay safe.
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "native_board.h"

static void decode_frames(void) {
    FrameDecoder *decoder = calloc(1, sizeof *decoder);
    for (int byte; (byte = getchar()) != EOF;) {
        frame_feed(decoder, (uint8_t)byte);
        for (Frame frame; frame_next(decoder, &frame);) {
            size_t count = FRAME_OVERHEAD_BYTES + (size_t)frame.length;
            uint8_t *bytes = malloc(count);
            frame_encode(&frame, bytes);
            fwrite(bytes, 1, count, stdout);
            free(bytes);
        }
    }
    free(decoder);
}

static void decode_statuses(void) {
    InspireDecoder *decoder = calloc(1, sizeof *decoder);
    for (int byte; (byte = getchar()) != EOF;) {
        InspireStatus status;
        if (inspire_feed(decoder, (uint8_t)byte, &status)) {
            printf("%d %d %d\n", status.id, status.position_steps, status.faults);
        }
    }
    free(decoder);
}

static Board board;
static Actuators actuators;
static bool is_button_pressed;
static long ticks_under_load;

// Whatever either wire has said, a finger goes down only while armed, and only slowly.
static void run_checked_tick(uint32_t tick_ms) {
    Actuators before;
    memcpy(before.units, actuators.units, sizeof before.units);
    board_run(&board, &actuators, 1, tick_ms, is_button_pressed);
    const Press *press = &board.controller.press;
    assert(!(press->is_armed && (is_button_pressed || press->watchdog_ms == 0)));
    for (int i = FIRST_FINGER; i < AXIS_COUNT; i++) {
        const Actuator *unit = &actuators.units[i];
        assert(unit->target_um >= 0 && unit->target_um <= Z_TRAVEL_UM);
        assert(press->is_armed || press->axes[i].setpoint_nm == 0);
        assert(press->is_armed || unit->target_um == before.units[i].target_um ||
               unit->target_um == 0);
        assert(unit->mode == INSPIRE_FULL_SPEED ||
               unit->speed_steps_s * unit->step_um <= PRESS_SPEED_UM_S);
    }
    ticks_under_load += actuators.units[AXIS_GUAN].position_um > 500;
    uint8_t replies[RING_CAPACITY];
    assert(board_take_replies(&board, replies) % 28 == 0);
}

// Each step of the script is a letter, a length and that many bytes.
static void run_script(void) {
    actuators_start(&actuators);
    board_reset(&board, &actuators);
    for (uint8_t head[2], data[UINT8_MAX]; fread(head, 1, 2, stdin) == 2;) {
        size_t count = fread(data, 1, head[1], stdin);
        switch (head[0]) {
        case 'h': // from the host
        case 'a': // from the actuators
            board_receive(&board, head[0] == 'h', data, count);
            break;
        case 't':
            for (int ticks = data[0]; ticks > 0; ticks--) {
                run_checked_tick(1);
            }
            break;
        case 'l': // a leap of the clock
            run_checked_tick(1u << data[0] % 32);
            break;
        case 'b':
            is_button_pressed = data[0];
            break;
        case 'f':
            actuators.units[data[0] % ACTUATOR_COUNT].fault = data[1];
            break;
        case 'r':
            board_reset(&board, &actuators);
            break;
        }
    }
    // And once it is left alone, it lifts.
    for (int i = 0; i < ACTUATOR_COUNT; i++) {
        actuators.units[i].fault = 0;
    }
    board_run(&board, &actuators, 2000, 1, false);
    for (int i = FIRST_FINGER; i < AXIS_COUNT; i++) {
        assert(actuators.units[i].position_um == 0);
    }
    printf("%ld\n", ticks_under_load);
}

int main(int count, char **arguments) {
    assert(count == 2);
    if (strcmp(arguments[1], "frames") == 0) {
        decode_frames();
    } else if (strcmp(arguments[1], "statuses") == 0) {
        decode_statuses();
    } else {
        run_script();
    }
}
