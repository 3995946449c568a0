// The few registers of the STM32F103 and its Cortex-M3 that are used, under ST's and Arm's names.
#pragma once

#include <stdint.h>

typedef volatile uint32_t Register;

typedef struct {
    Register CR, CFGR, CIR, APB2RSTR, APB1RSTR, AHBENR, APB2ENR, APB1ENR;
} Rcc;
#define RCC ((Rcc *)0x40021000)
#define RCC_CR_HSEON (1u << 16)
#define RCC_CR_HSERDY (1u << 17)
#define RCC_CR_CSSON (1u << 19) // the clock security system
#define RCC_CR_PLLON (1u << 24)
#define RCC_CR_PLLRDY (1u << 25)
#define RCC_CFGR_SW_PLL (2u << 0)
#define RCC_CFGR_SWS_PLL (2u << 2)
#define RCC_CFGR_PLLSRC_HSE (1u << 16) // otherwise half of the internal 8 MHz
#define RCC_CFGR_PLLMUL(factor) (((factor)-2u) << 18)
#define RCC_APB2ENR_IOPAEN (1u << 2)
#define RCC_APB2ENR_USART1EN (1u << 14)
#define RCC_APB1ENR_USART2EN (1u << 17)

typedef struct {
    Register CR[2]; // CRL and CRH: four bits a pin
    Register IDR, ODR, BSRR;
} Gpio;
#define GPIOA ((Gpio *)0x40010800)
#define GPIO_INPUT_PULLED 0x8u // upwards if the pin's ODR bit is set
#define GPIO_ALTERNATE_10_MHZ 0x9u

typedef struct {
    Register SR, DR, BRR, CR1;
} Usart;
#define USART1 ((Usart *)0x40013800)
#define USART2 ((Usart *)0x40004400)
#define USART1_IRQ 37
#define USART2_IRQ 38
#define USART_SR_ORE (1u << 3)
#define USART_SR_RXNE (1u << 5)
#define USART_SR_TXE (1u << 7)
#define USART_CR1_RE (1u << 2)
#define USART_CR1_TE (1u << 3)
#define USART_CR1_RXNEIE (1u << 5)
#define USART_CR1_TXEIE (1u << 7)
#define USART_CR1_UE (1u << 13)

typedef struct {
    Register KR, PR, RLR;
} Iwdg;
#define IWDG ((Iwdg *)0x40003000)
#define IWDG_KR_START 0xCCCCu
#define IWDG_KR_UNLOCK 0x5555u
#define IWDG_KR_FEED 0xAAAAu
#define IWDG_PR_DIVIDE_BY_4 0u

typedef struct {
    Register CSR, RVR, CVR;
} SysTick;
#define SYSTICK ((SysTick *)0xE000E010)
#define SYSTICK_CSR_ENABLE (1u << 0)
#define SYSTICK_CSR_TICKINT (1u << 1)
#define SYSTICK_CSR_CLKSOURCE_CPU (1u << 2)

#define NVIC_ISER ((Register *)0xE000E100) // a bit for each interrupt: enable it
#define NVIC_ISPR ((Register *)0xE000E200) // raise it
#define SCB_VTOR (*(Register *)0xE000ED08)
#define SCB_AIRCR (*(Register *)0xE000ED0C)
#define SCB_AIRCR_SYSRESETREQ (0x05FAu << 16 | 1u << 2)
