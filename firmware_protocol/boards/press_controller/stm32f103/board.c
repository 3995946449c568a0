#include "board.h"

#include "registers.h"

enum {
    // 24 MHz is the most that needs no flash wait state. The crystal and the internal oscillator
    // both give it, it makes 921600 baud to 0.16 %, and it is the clock of QEMU's STM32 as well.
    CLOCK_HZ = 24000000,
    CRYSTAL_HZ = 8000000,
    HALF_INTERNAL_HZ = 4000000,
    // About 20 ms at the 8 MHz of start-up. A crystal starts in about 2 ms.
    MOST_CLOCK_POLLS = 20000,

    HOST_BAUD = 115200,
    ACTUATOR_BAUD = 921600,

    // 100 ms at a quarter of 40 kHz. That oscillator is rough: 67 to 133 ms.
    WATCHDOG_COUNTS = 1000,

    PIN_BUTTON = 1,
    PIN_ACTUATOR_TX = 2,
    PIN_ACTUATOR_RX = 3,
    PIN_HOST_TX = 9,
    PIN_HOST_RX = 10,
};

#define USART_RUNNING (USART_CR1_UE | USART_CR1_TE | USART_CR1_RE | USART_CR1_RXNEIE)

Wire host_wire;
Wire actuator_wire;
static volatile uint32_t now_ms;

static void start_watchdog(void) {
    IWDG->KR = IWDG_KR_START;
    IWDG->KR = IWDG_KR_UNLOCK;
    IWDG->PR = IWDG_PR_DIVIDE_BY_4;
    IWDG->RLR = WATCHDOG_COUNTS;
    board_feed_watchdog();
}

// Never without limit: the fingers may be down.
static bool await_flag(const Register *flags, uint32_t flag) {
    for (int polls = 0; polls < MOST_CLOCK_POLLS; polls++) {
        if (*flags & flag) {
            return true;
        }
    }
    return false;
}

// If the crystal stops later, the PLL runs on at a MHz or two: the watchdog is still fed, but no
// actuator understands the UART. The clock security system raises the NMI instead, which resets
// the chip, and this then falls back on the internal oscillator, so the fingers are still lifted.
static void start_clock(void) {
    RCC->CR |= RCC_CR_HSEON | RCC_CR_CSSON; // it watches only once the crystal has started
    bool has_crystal = await_flag(&RCC->CR, RCC_CR_HSERDY);
    RCC->CFGR = has_crystal ? RCC_CFGR_PLLSRC_HSE | RCC_CFGR_PLLMUL(CLOCK_HZ / CRYSTAL_HZ)
                            : RCC_CFGR_PLLMUL(CLOCK_HZ / HALF_INTERNAL_HZ);
    RCC->CR |= RCC_CR_PLLON;
    await_flag(&RCC->CR, RCC_CR_PLLRDY);
    RCC->CFGR |= RCC_CFGR_SW_PLL;
    await_flag(&RCC->CFGR, RCC_CFGR_SWS_PLL);
}

static void set_pin_mode(unsigned pin, uint32_t mode) {
    Register *modes = &GPIOA->CR[pin / 8];
    unsigned shift = pin % 8 * 4;
    *modes = (*modes & ~(0xFu << shift)) | mode << shift;
}

static void start_pins(void) {
    RCC->APB2ENR |= RCC_APB2ENR_IOPAEN | RCC_APB2ENR_USART1EN;
    RCC->APB1ENR |= RCC_APB1ENR_USART2EN;
    GPIOA->BSRR = 1u << PIN_BUTTON | 1u << PIN_ACTUATOR_RX | 1u << PIN_HOST_RX;
    set_pin_mode(PIN_BUTTON, GPIO_INPUT_PULLED);
    set_pin_mode(PIN_ACTUATOR_RX, GPIO_INPUT_PULLED);
    set_pin_mode(PIN_HOST_RX, GPIO_INPUT_PULLED);
    set_pin_mode(PIN_ACTUATOR_TX, GPIO_ALTERNATE_10_MHZ);
    set_pin_mode(PIN_HOST_TX, GPIO_ALTERNATE_10_MHZ);
}

static void set_interrupt_bit(Register *bits, unsigned irq) {
    bits[irq / 32] = 1u << irq % 32;
}

static void start_usart(Usart *usart, unsigned irq, uint32_t baud) {
    usart->BRR = (CLOCK_HZ + baud / 2) / baud;
    usart->CR1 = USART_RUNNING;
    set_interrupt_bit(NVIC_ISER, irq);
}

static void start_systick(void) {
    SYSTICK->RVR = CLOCK_HZ / 1000 - 1;
    SYSTICK->CVR = 0;
    SYSTICK->CSR = SYSTICK_CSR_ENABLE | SYSTICK_CSR_TICKINT | SYSTICK_CSR_CLKSOURCE_CPU;
}

void board_start(void) {
    start_watchdog();
    start_clock();
    start_pins();
    start_usart(USART2, USART2_IRQ, ACTUATOR_BAUD);
    start_usart(USART1, USART1_IRQ, HOST_BAUD);
    start_systick();
}

uint32_t board_await_tick(uint32_t last_ms) {
    // With interrupts masked, none can slip in between the test and the sleep. One still wakes it.
    __asm__ volatile("cpsid i" ::: "memory");
    while (now_ms == last_ms) {
        __asm__ volatile("wfi; cpsie i; isb; cpsid i" ::: "memory");
    }
    __asm__ volatile("cpsie i" ::: "memory");
    return now_ms;
}

bool board_is_button_pressed(void) {
    return GPIOA->IDR & 1u << PIN_BUTTON;
}

// By raising their interrupts, so that nothing else ever touches a running USART.
void board_send(void) {
    if (ring_count(&actuator_wire.to_send) > 0) {
        set_interrupt_bit(NVIC_ISPR, USART2_IRQ);
    }
    if (ring_count(&host_wire.to_send) > 0) {
        set_interrupt_bit(NVIC_ISPR, USART1_IRQ);
    }
}

void board_feed_watchdog(void) {
    IWDG->KR = IWDG_KR_FEED;
}

void systick_interrupt(void) {
    now_ms++;
}

// A byte that is overrun, or finds the ring full, is lost. Its frame then fails its check.
static void serve_usart(Usart *usart, Wire *wire) {
    // Reading SR and then DR also clears an overrun, which would otherwise interrupt for ever.
    if (usart->SR & (USART_SR_RXNE | USART_SR_ORE)) {
        uint8_t byte = (uint8_t)usart->DR;
        ring_write(&wire->received, &byte, 1);
    }
    while (ring_count(&wire->to_send) > 0 && usart->SR & USART_SR_TXE) {
        usart->DR = ring_take(&wire->to_send);
    }
    usart->CR1 = USART_RUNNING | (ring_count(&wire->to_send) > 0 ? USART_CR1_TXEIE : 0);
}

void usart1_interrupt(void) {
    serve_usart(USART1, &host_wire);
}

void usart2_interrupt(void) {
    serve_usart(USART2, &actuator_wire);
}
