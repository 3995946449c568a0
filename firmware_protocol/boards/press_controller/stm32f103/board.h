// All that the core needs of an STM32F103ZET6 with an 8 MHz crystal.
//
//     PA9, PA10  USART1 TX, RX  The host, at 115200 baud
//     PA2, PA3   USART2 TX, RX  The actuators, at 921600 baud
//     PA1        Input          The release button: normally closed, to ground
#pragma once

#include "../core/ring.h"

extern Wire host_wire;
extern Wire actuator_wire;

void board_start(void);

// Sleeps until the count of milliseconds, which wraps, is no longer `last_ms`, and returns it.
uint32_t board_await_tick(uint32_t last_ms);

// A cut wire counts as pressed.
bool board_is_button_pressed(void);

// Starts sending what the two wires hold.
void board_send(void);

// The chip resets unless this is called every 100 ms or so.
void board_feed_watchdog(void);

void systick_interrupt(void);
void usart1_interrupt(void);
void usart2_interrupt(void);
