#include "../core/controller.h"
#include "../rig.h"
#include "board.h"

static Controller controller;
static volatile uint32_t served_ms; // the last tick that has been dealt with

int main(void) {
    controller_start(&controller, MOUNTINGS);
    board_start();
    for (;;) {
        uint32_t now_ms = board_await_tick(served_ms);
        uint32_t elapsed_ms = now_ms - served_ms;                    // right across the wrap too
        bool has_sent_all = ring_count(&actuator_wire.to_send) == 0; // a request takes 0.2 ms
        controller_tick(&controller, &host_wire, &actuator_wire, elapsed_ms,
                        board_is_button_pressed());
        board_send();
        // Here alone. If the loop hangs, or SysTick or the actuators' UART stops, the chip resets,
        // and a reset retracts.
        if (has_sent_all) {
            board_feed_watchdog();
        }
        served_ms = now_ms;
    }
}
