// From reset to main, and from any processor fault back to reset.
#include "board.h"
#include "registers.h"

// From memory.ld.
extern uint8_t stack_top[], data_image[], data_start[], data_end[], bss_start[], bss_end[];

int main(void);
void on_reset(void);

// The compiler calls these two for structures, and there is no C library.
void *memset(void *to, int value, size_t count);
void *memcpy(void *to, const void *from, size_t count);

void *memset(void *to, int value, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ((uint8_t *)to)[i] = (uint8_t)value;
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ((uint8_t *)to)[i] = ((const uint8_t *)from)[i];
    }
    return to;
}

// Nothing can be trusted after a fault, so it starts afresh, which retracts.
static void on_fault(void) {
    SCB_AIRCR = SCB_AIRCR_SYSRESETREQ;
    for (;;) {
    }
}

typedef void (*Handler)(void);

// An exception or interrupt with no entry here jumps to 0, which is itself a hard fault.
__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    Handler reset, nmi, hard_fault, unused[11], systick;
    Handler irq[60];
} VECTORS = {
    .stack = stack_top,
    .reset = on_reset,
    .nmi = on_fault,
    .hard_fault = on_fault,
    .systick = systick_interrupt,
    .irq = {[USART1_IRQ] = usart1_interrupt, [USART2_IRQ] = usart2_interrupt},
};

void on_reset(void) {
    SCB_VTOR = (uintptr_t)&VECTORS; // ST's boot loader starts a program with its own table in place
    memcpy(data_start, data_image, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
    main();
    on_fault();
}
