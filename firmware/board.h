/*
 * The hardware interface of the firmware. To port the firmware, implement the three board_ functions for your board,
 * and call firmware_run.
 */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

/* Returns the next byte from the serial port, or -1 if no byte arrives within about 200 ms. */
int board_read(void);

/* Sends the bytes through the serial port. The caller may reuse the buffer as soon as this function returns. */
void board_write(const uint8_t *bytes, size_t length);

/* Shows an error message that wavedrive has sent. The text is not null-terminated. */
void board_report(const uint8_t *text, size_t length);

/* Moves the output to the target position, in rad or m, and holds that position. This function never returns. */
void firmware_run(double target);

#endif
