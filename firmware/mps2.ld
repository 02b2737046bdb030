/* The AN386 image has 4 MB of RAM at address 0, into which the program is loaded, and another 4 MB for data. */
MEMORY
{
    CODE (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    DATA (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(reset)

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
    .ARM.exidx : { *(.ARM.exidx*) } > CODE
    .data : { *(.data*) } > DATA
    .bss : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > DATA
    stack_top = ORIGIN(DATA) + LENGTH(DATA);
}
