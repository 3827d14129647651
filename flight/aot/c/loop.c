/* The main loop, the same on every board. It only moves bytes, reads the clock and stores the state. */
#include "board.h"

#define MAX_WAIT_US 1000000

static backsweep_application_t app;
static backsweep_input_t input;
static bool thrust_failed, store_failed;

/* The program has no symbols, so an emulator that counts instructions finds the library by these. */
__attribute__((section(".entries"), used, retain)) static void (*const entries[])(void) = {
    (void (*)(void))(void *)backsweep_start, (void (*)(void))(void *)backsweep_restore,
    (void (*)(void))(void *)backsweep_step, (void (*)(void))(void *)backsweep_plan,
    (void (*)(void))(void *)backsweep_plan_2, (void (*)(void))(void *)backsweep_measure,
    (void (*)(void))(void *)backsweep_withdraw, (void (*)(void))(void *)backsweep_unstored,
    (void (*)(void))(void *)backsweep_dropped,
};

__attribute__((weak)) bool board_delta_v(double *m_s)
{
    (void)m_s;
    return false;
}

void thrust_not_handed_over(void)
{
    thrust_failed = true;
}

void state_not_stored(void)
{
    store_failed = true;
}

void reports_dropped(const uint8_t *bytes, int32_t count)
{
    int32_t frames = 0;
    for (int32_t i = 0; i < count; i++)
        frames += bytes[i] && (i + 1 == count || !bytes[i + 1]);
    backsweep_dropped(&app, frames);
}

static int hex_digit(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

/* Take a key in the form that `backsweep keygen` writes. */
bool parse_key(backsweep_boot_t *boot, const char *text, size_t size)
{
    static const char prefix[] = "backsweep-key-1 ";
    const size_t start = sizeof prefix - 1, end = start + 2 * BACKSWEEP_KEY_BYTES;
    if (size < end || (size > end && hex_digit(text[end]) >= 0))
        return false;
    for (size_t i = 0; i < end; i++)
        if (i < start ? text[i] != prefix[i] : hex_digit(text[i]) < 0)
            return false;
    for (size_t i = 0; i < BACKSWEEP_KEY_BYTES; i++)
        boot->key[i] = (uint8_t)(hex_digit(text[start + 2 * i]) << 4 | hex_digit(text[start + 2 * i + 1]));
    return boot->keyed = true;
}

static void set_text(uint8_t *field, size_t room, const char *text)
{
    for (size_t i = 0; i < room && text[i]; i++)
        field[i] = (uint8_t)text[i];
}

static void restore(void)
{
    for (int32_t slot = 0; slot < 2; slot++) {
        int32_t size = 0;
        const uint8_t *image = board_load(slot, &size);
        backsweep_restored_t result = backsweep_restore(&app, image, size);
        if (result == BACKSWEEP_RESTORED_OTHER_VERSION)
            board_fail("the saved state is of a version that this release cannot read");
        if (result == BACKSWEEP_RESTORED_OTHER_SIDE)
            board_fail("a state saved with a key cannot be opened without one, nor the reverse");
    }
}

static void store(void)
{
    store_failed = false;
    if (app.output.save_bytes)
        board_store(app.output.save_slot, (const uint8_t *)&app, app.output.save_bytes);
    if (store_failed)
        backsweep_unstored(&app);
}

/* The order is the contract. A stop waits for nothing; all else waits until a reset cannot forget it. */
static void act(const backsweep_output_t *output)
{
    const bool stops = output->thrust_changed && output->thrust.count == 0;
    thrust_failed = false;
    if (stops)
        board_thrust(&output->thrust, output->time_us);
    store();
    if (output->thrust_changed && !stops)
        board_thrust(&output->thrust, output->time_us);
    if (thrust_failed) {
        backsweep_withdraw(&app);
        store();
    }
    if (output->stream.count)
        board_write(output->stream.bytes, output->stream.count);
}

void run(backsweep_boot_t *boot, const char *board)
{
    const backsweep_output_t *output = &app.output;
    set_text(boot->build, sizeof boot->build, BACKSWEEP_BUILD);
    set_text(boot->board, sizeof boot->board, board);
    backsweep_start(&app, boot);
    restore();
    for (;;) {
        double delta_v_m_s;
        board_thruster(&input.thruster);
        if (board_delta_v(&delta_v_m_s))
            backsweep_measure(&app, delta_v_m_s);
        input.clock_us = board_clock_us();
        int64_t began_ns = board_uptime_ns();
        input.uptime_us = began_ns / 1000;
        backsweep_step(&app, &input);
        input.last_step_ns = board_uptime_ns() - began_ns;
        act(output);

        input.count -= output->consumed;
        for (int32_t i = 0; i < input.count; i++)
            input.bytes[i] = input.bytes[i + output->consumed];
        if (input.count == 0) {
            int64_t wait_us = output->wake_in_us < MAX_WAIT_US ? output->wake_in_us : MAX_WAIT_US;
            wait_us -= (board_uptime_ns() - began_ns) / 1000;
            input.count = board_read(input.bytes, BACKSWEEP_INPUT_BYTES, wait_us > 0 ? wait_us : 0);
        }
    }
}
