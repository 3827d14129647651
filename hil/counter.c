/* Counts instructions and watches the stack pointer from a unicorn hook. One in Python is ten times slower. */
#include <stdint.h>

typedef struct {
    uint64_t instructions, limit, lowest_stack;
    int (*read_register)(void *engine, int name, void *value);
    int (*stop)(void *engine);
    int32_t stack_register;
    int32_t width; /* of an instruction: 4, or 2 for Thumb; 0 if the hook is called for each one */
    uint64_t code_start, code_size;
    const uint8_t *code;
} counter_t;

static uint64_t thumb_instructions(const counter_t *counter, uint64_t at, uint64_t end)
{
    uint64_t count = 0;
    for (; at < end && at + 1 < counter->code_size; count++)
        at += counter->code[at + 1] >= 0xE8 ? 4 : 2;
    return count;
}

void count(void *engine, uint64_t address, uint32_t size, counter_t *counter)
{
    uint64_t stack = 0, at = address - counter->code_start;
    counter->instructions += counter->width == 2 ? thumb_instructions(counter, at, at + size) : counter->width ? size / 4 : 1;
    counter->read_register(engine, counter->stack_register, &stack);
    if (stack < counter->lowest_stack)
        counter->lowest_stack = stack;
    if (counter->instructions > counter->limit)
        counter->stop(engine);
}
