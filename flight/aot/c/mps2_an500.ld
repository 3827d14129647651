/* The regions are the size of the budgets, so a build that outgrows one does not link. */
MEMORY
{
    CODE (rx) : ORIGIN = 0x00000000, LENGTH = 384K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 256K
}

/* The stack is at the bottom of RAM, so that an overflow faults rather than corrupts. */
stack_top = ORIGIN(RAM) + 8K;

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
    .entries : { KEEP(*(.entries)) } > CODE
    .bss stack_top (NOLOAD) : { bss_start = .; *(.bss*) *(COMMON) . = ALIGN(4); bss_end = .; } > RAM
    .data : { *(.data*) } > RAM
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
}
ASSERT(SIZEOF(.data) == 0, "the start-up code copies no initialised data")
