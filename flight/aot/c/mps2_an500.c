/* The board's part for QEMU's mps2-an500, a Cortex-M7. The link is UART 0; thrust goes out on UART 1. */
#include "board.h"

typedef struct {
    volatile uint32_t data, state, control, interrupts, divider;
} uart_t;

#define WORD(address) (*(volatile uint32_t *)(address))
#define LINK ((uart_t *)0x40004000)
#define THRUSTER ((uart_t *)0x40005000)
enum { TX_FULL = 1, RX_FULL = 2, TX_ENABLE = 1, RX_ENABLE = 2, RX_INTERRUPT_ENABLE = 8, RX_INTERRUPT = 2 };
#define TIMER_CONTROL WORD(0x40000000)
#define TIMER_VALUE WORD(0x40000004)
#define TIMER_RELOAD WORD(0x40000008)
#define SYSTICK_CONTROL WORD(0xE000E010)
#define SYSTICK_RELOAD WORD(0xE000E014)
#define NVIC_ENABLE WORD(0xE000E100)
#define NVIC_UNPEND WORD(0xE000E280)
#define ICSR WORD(0xE000ED04)
#define AIRCR WORD(0xE000ED0C)
#define CPACR WORD(0xE000ED88)
#define CLOCK_HZ 25000000
#define BAUD 115200
#define FLIGHT_PATIENCE_NS INT64_C(200000000) /* for one byte */
#define BENCH_PATIENCE_NS INT64_C(30000000000)

/* The key is text in the last page of code memory. External RAM stands in for flash or FRAM. */
#define KEY ((const char *)0x003FF000)
#define KEY_ROOM 128
#define SLOT(slot) ((uint8_t *)0x60000000 + (slot) * 0x20000)

extern uint32_t bss_start[], bss_end[], stack_top[];

static backsweep_boot_t boot;

/* Returns how many bytes went before the UART stalled. */
static size_t transmit(uart_t *uart, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (uart->state & TX_FULL) {
            const int64_t deadline_ns = board_uptime_ns() + (boot.keyed ? FLIGHT_PATIENCE_NS : BENCH_PATIENCE_NS);
            while (uart->state & TX_FULL)
                if (board_uptime_ns() > deadline_ns)
                    return i;
        }
        uart->data = ((const uint8_t *)bytes)[i];
    }
    return count;
}

void board_write(const uint8_t *bytes, int32_t count)
{
    const int32_t sent = (int32_t)transmit(LINK, bytes, (size_t)count);
    reports_dropped(bytes + sent, count - sent);
}

/* Interrupts stay masked: a pending one only wakes the processor. It stops at the end of a frame. */
int32_t board_read(uint8_t *bytes, int32_t room, int64_t timeout_us)
{
    const int64_t deadline_ns = board_uptime_ns() + 1000 * timeout_us;
    int32_t count = 0;
    while (count < room && !(count > 1 && bytes[count - 1] == 0)) {
        LINK->interrupts = RX_INTERRUPT, NVIC_UNPEND = 1, ICSR = 1u << 25;
        if (LINK->state & RX_FULL)
            bytes[count++] = (uint8_t)LINK->data;
        else if (board_uptime_ns() >= deadline_ns)
            break;
        else
            __asm__ volatile("wfi");
    }
    return count;
}

int64_t board_uptime_ns(void)
{
    static int64_t ticks;
    static uint32_t last;
    uint32_t now = ~TIMER_VALUE; /* it counts down, and wraps in 171 s */
    ticks += now - last, last = now;
    return ticks * (1000000000 / CLOCK_HZ);
}

/* This board has no real-time clock, so after a reset the application waits for the ground to set it. */
int64_t board_clock_us(void)
{
    return board_uptime_ns() / 1000;
}

const uint8_t *board_load(int32_t slot, int32_t *size)
{
    *size = 0x20000;
    return SLOT(slot);
}

void board_store(int32_t slot, const uint8_t *bytes, int32_t size)
{
    __builtin_memcpy(SLOT(slot), bytes, (size_t)size);
}

void board_thrust(const backsweep_thrust_command_t *command, int64_t time_us)
{
    if (transmit(THRUSTER, &time_us, sizeof time_us) < sizeof time_us ||
        transmit(THRUSTER, command, sizeof *command) < sizeof *command)
        thrust_not_handed_over();
}

void board_thruster(backsweep_thruster_t *status)
{
    status->known = false;
}

void board_fail(const char *why)
{
    while (*why)
        transmit(LINK, why++, 1);
    for (;;) {}
}

static void fault(void)
{
    AIRCR = 0x05FA0004; /* reset */
    for (;;) {}
}

void _start(void)
{
    CPACR |= 0xFu << 20; /* the floating-point unit */
    __asm__ volatile("cpsid i; dsb; isb" ::: "memory");
    for (volatile uint32_t *word = bss_start; word < bss_end; word++)
        *word = 0;
    __asm__ volatile("" ::: "memory");
    TIMER_RELOAD = TIMER_VALUE = UINT32_MAX, TIMER_CONTROL = 1;
    SYSTICK_RELOAD = CLOCK_HZ / 100, SYSTICK_CONTROL = 7;
    LINK->divider = THRUSTER->divider = CLOCK_HZ / BAUD;
    LINK->control = TX_ENABLE | RX_ENABLE | RX_INTERRUPT_ENABLE, THRUSTER->control = TX_ENABLE, NVIC_ENABLE = 1;
    (void)LINK->data; /* reading tells the emulator that the receiver is ready */
    if (!parse_key(&boot, KEY, KEY_ROOM) && KEY[0] != 0 && KEY[0] != (char)0xFF)
        board_fail("the key is damaged"); /* rather than fall back on the bench, which anyone can command */
    run(&boot, "emulated Cortex-M7, QEMU mps2-an500");
}

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))(void *)stack_top, _start, fault, fault, fault, fault, fault,
};
