// How the five actuators are mounted. This is the only file to edit for another rig.
//
// A wrong stroke scales every distance and speed. A wrong direction on a finger turns each
// retraction into a full press. After any change, try the rig with nothing under the fingers.
#pragma once

#include "core/axis.h"

enum {
    TABLE_STROKE_UM = 30000,  // X and Y. Home is the middle of the stroke.
    FINGER_STROKE_UM = 16000, // Z is 0 at one end of the stroke.
};

// An axis is reversed if its position falls as the rod extends. For a finger that is pushed
// towards the wrist by its rod, it is not.
static const Mounting MOUNTINGS[AXIS_COUNT] = {
    [AXIS_X] = {.id = 1, .stroke_um = TABLE_STROKE_UM, .is_reversed = false},
    [AXIS_Y] = {.id = 2, .stroke_um = TABLE_STROKE_UM, .is_reversed = false},
    [AXIS_CUN] = {.id = 3, .stroke_um = FINGER_STROKE_UM, .is_reversed = false},
    [AXIS_GUAN] = {.id = 4, .stroke_um = FINGER_STROKE_UM, .is_reversed = false},
    [AXIS_CHI] = {.id = 5, .stroke_um = FINGER_STROKE_UM, .is_reversed = false},
};

_Static_assert(TABLE_STROKE_UM >= 2 * XY_TRAVEL_UM, "the table must cover its travel");
_Static_assert(FINGER_STROKE_UM - Z_TRAVEL_UM >= 0, "the fingers must cover their travel");
_Static_assert(TABLE_STROKE_UM <= 50000 && FINGER_STROKE_UM <= 50000,
               "a longer stroke has steps too coarse for TOLERANCE_UM");
