/* What the firmware needs of a board. Write these three for yours, and call firmware_run. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

/* Returns the next byte from the serial line, or -1 if none comes for about 200 ms. */
int board_read(void);

void board_write(const uint8_t *bytes, size_t length);

/* Shows why the other side refuses to go on. The text does not end in a zero. */
void board_report(const uint8_t *text, size_t length);

/* Moves the output to a position in rad or m, and holds it there for ever. */
void firmware_run(double target);

#endif
