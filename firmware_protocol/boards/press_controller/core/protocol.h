// The numbers of docs/protocol.md, as in firmware_protocol/controller.py.
#pragma once

enum {
    PROTOCOL_VERSION = 1,
    REPLY_KIND = 0xA0,

    WATCHDOG_MS = 500,
    SILENT_AFTER_MS = 100,
    FAULT_HOLD_MS = 500,
    BUTTON_HOLD_MS = 500,

    XY_TRAVEL_UM = 10000,
    Z_TRAVEL_UM = 16000,
    LONGEST_STRIDE_UM = 1000,
    TOLERANCE_UM = 50,

    PRESS_SPEED_UM_S = 2500,
    LIFT_SPEED_UM_S = 15000,
    SIDEWAYS_SPEED_UM_S = 10000,
};

enum {
    AXIS_X,
    AXIS_Y,
    AXIS_CUN,
    AXIS_GUAN,
    AXIS_CHI,
    AXIS_COUNT,
    FIRST_FINGER = AXIS_CUN,
};

typedef enum {
    COMMAND_HELLO = 0x20,
    COMMAND_STATUS = 0x21,
    COMMAND_HEARTBEAT = 0x22,
    COMMAND_ARM = 0x23,
    COMMAND_HOME = 0x24,
    COMMAND_MOVE = 0x25,
    COMMAND_RETRACT = 0x2F,
} Command;

typedef enum {
    RESULT_DONE = 0,
    RESULT_STALE = 1,
    RESULT_WRONG_VERSION = 2,
    RESULT_NOT_GREETED = 3,
    RESULT_NOT_ARMED = 4,
    RESULT_NOT_HOMED = 5,
    RESULT_NOT_LIFTED = 6,
    RESULT_OUT_OF_RANGE = 7,
    RESULT_ACTUATOR_FAULT = 8,
    RESULT_BUTTON_PRESSED = 9,
} Result;

enum {
    STATE_GREETED = 1,
    STATE_HOMED = 2,
    STATE_ARMED = 4,
    STATE_MOVING = 8,
};

typedef enum {
    CAUSE_POWER_ON = 0,
    CAUSE_HOST = 1,
    CAUSE_WATCHDOG = 2,
    CAUSE_ACTUATOR = 3,
    CAUSE_BUTTON = 4,
} Cause;

enum {
    FAULT_STALL = 1,
    FAULT_OVER_TEMPERATURE = 2,
    FAULT_OVER_CURRENT = 4,
    FAULT_MOTOR = 8,
    FAULT_SILENT = 16,
    FAULT_BIT_COUNT = 5,
};
