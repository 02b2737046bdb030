/* The port for Arm's MPS2 board with the AN386 image (a Cortex-M4), as emulated by QEMU. It needs no C library. */
#include "board.h"

#ifndef TARGET
#error "Define TARGET: the position to move to, in rad or m."
#endif

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define UART_DATA REGISTER(0x40004000)
#define UART_STATE REGISTER(0x40004004)
#define UART_CONTROL REGISTER(0x40004008)
#define UART_DIVIDER REGISTER(0x40004010)
#define UART_TX_FULL 1u
#define UART_RX_FULL 2u
#define UART_ENABLE_TX_RX 3u
#define SYSTICK_CONTROL REGISTER(0xE000E010)
#define SYSTICK_RELOAD REGISTER(0xE000E014)
#define SYSTICK_VALUE REGISTER(0xE000E018)
#define SYSTICK_ENABLE_CORE_CLOCK 5u
#define SYSTICK_COUNT_FLAG (1u << 16)
#define CLOCK_HZ 25000000u

/* The linker script mps2.ld defines these symbols. */
extern uint8_t bss_start[], bss_end[], stack_top[];

/* GCC generates calls to memset and memcpy even in freestanding code. */
void *memset(void *to, int value, size_t length)
{
    volatile uint8_t *bytes = to;
    while (length-- > 0) {
        bytes[length] = (uint8_t)value;
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t length)
{
    volatile uint8_t *bytes = to;
    while (length-- > 0) {
        bytes[length] = ((const uint8_t *)from)[length];
    }
    return to;
}

int board_read(void)
{
    SYSTICK_VALUE = 0;
    while (!(UART_STATE & UART_RX_FULL)) {
        if (SYSTICK_CONTROL & SYSTICK_COUNT_FLAG) {
            return -1;
        }
    }
    return (int)(UART_DATA & 0xFF);
}

void board_write(const uint8_t *bytes, size_t length)
{
    while (length-- > 0) {
        while (UART_STATE & UART_TX_FULL) {
        }
        UART_DATA = *bytes++;
    }
}

void board_report(const uint8_t *text, size_t length)
{
    /* The only serial port is used for the protocol, so the message is dropped. wavedrive prints the same message. */
    (void)text;
    (void)length;
}

void reset(void)
{
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    UART_DIVIDER = CLOCK_HZ / 921600;
    UART_CONTROL = UART_ENABLE_TX_RX;
    SYSTICK_RELOAD = CLOCK_HZ / 5;
    SYSTICK_CONTROL = SYSTICK_ENABLE_CORE_CLOCK;
    firmware_run(TARGET);
}

static const struct {
    void *stack;
    void (*start)(void);
} vectors __attribute__((section(".vectors"), used)) = {stack_top, reset};
