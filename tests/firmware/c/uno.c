// An Arduino Uno in simavr, with voltages on A0 and A1. It runs only when it is told to.
#include <simavr/avr_adc.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_hex.h>
#include <stdlib.h>
#include <string.h>

enum {
    CLOCK_HZ = 16000000,
    SUPPLY_MV = 5000
};

typedef double (*Millivolts)(int channel, double time_s);

typedef struct {
    avr_t *avr;
    Millivolts millivolts;
    uint8_t *sent;
    size_t sent_count;
} Uno;

Uno *uno_start(const char *hex_path, Millivolts millivolts);
long uno_run(Uno *uno, double until_s, uint8_t *sent);
int uno_read_memory(const Uno *uno, int address);
void uno_close(Uno *uno);

// The pin is read at the cycle at which its conversion starts.
static void on_conversion(avr_irq_t *irq, uint32_t value, void *parameter) {
    (void)irq;
    Uno *uno = parameter;
    avr_adc_mux_t mux;
    memcpy(&mux, &value, sizeof value);
    double millivolts = uno->millivolts(mux.src, (double)uno->avr->cycle / CLOCK_HZ);
    avr_irq_t *pin = avr_io_getirq(uno->avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + mux.src);
    avr_raise_irq(pin, (uint32_t)(millivolts + 0.5));
}

static void on_byte(avr_irq_t *irq, uint32_t value, void *parameter) {
    (void)irq;
    Uno *uno = parameter;
    uno->sent[uno->sent_count++] = (uint8_t)value;
}

Uno *uno_start(const char *hex_path, Millivolts millivolts) {
    uint32_t size, start;
    uint8_t *program = read_ihex_file(hex_path, &size, &start);
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr->frequency = CLOCK_HZ;
    avr->vcc = avr->avcc = SUPPLY_MV;
    avr_loadcode(avr, program, size, start);
    free(program);

    Uno *uno = calloc(1, sizeof *uno);
    *uno = (Uno){.avr = avr, .millivolts = millivolts};
    uint32_t no_flags = 0; // no echo to the console, and no sleeping while the UART is polled
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_t *trigger = avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER);
    avr_irq_t *output = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT);
    avr_irq_register_notify(trigger, on_conversion, uno);
    avr_irq_register_notify(output, on_byte, uno);
    return uno;
}

// The count of bytes that it sent meanwhile, or -1 if it crashed.
long uno_run(Uno *uno, double until_s, uint8_t *sent) {
    uno->sent = sent;
    uno->sent_count = 0;
    for (avr_cycle_count_t end = (avr_cycle_count_t)(until_s * CLOCK_HZ); uno->avr->cycle < end;) {
        if (avr_run(uno->avr) != cpu_Running) {
            return -1;
        }
    }
    return (long)uno->sent_count;
}

int uno_read_memory(const Uno *uno, int address) {
    return uno->avr->data[address];
}

void uno_close(Uno *uno) {
    avr_terminate(uno->avr);
    free(uno);
}
