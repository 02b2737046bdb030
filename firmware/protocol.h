/*
 * Version 1 of wavedrive's binary serial format, as specified in docs/serial.md. The code is C99 and needs no C
 * library.
 */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stddef.h>
#include <stdint.h>

#define PROTOCOL_VERSION 1
#define PROTOCOL_MAX_PAYLOAD 512
/* The maximum size of a frame after COBS encoding, including the zero byte that ends the frame. */
#define PROTOCOL_MAX_WIRE (PROTOCOL_MAX_PAYLOAD + PROTOCOL_MAX_PAYLOAD / 254 + 2)

enum { FRAME_HELLO = 1, FRAME_WELCOME = 2, FRAME_DATA = 3, FRAME_ERROR = 4 };
enum { ERROR_HELLO_FIRST = 1, ERROR_BAD_HELLO = 2, ERROR_REFUSED = 3 };

typedef struct {
    uint8_t type;
    uint16_t sequence;
    uint16_t acknowledged;
    size_t length;
    uint8_t body[PROTOCOL_MAX_PAYLOAD - 9];
} frame;

/* The state of the frame decoder. Initialise it to all zeros. `damaged` counts the frames that were discarded. */
typedef struct {
    size_t length;
    uint32_t damaged;
    uint8_t wire[PROTOCOL_MAX_WIRE];
} receiver;

/*
 * Builds a hello frame. `sends` and `wants` are comma-separated lists of the channels that the firmware will send and
 * wants to receive. A period of 0 accepts any period.
 */
void frame_hello(frame *out, uint32_t period_ns, const char *sends, const char *wants);

/* Builds a data frame with one value for each of the first `count` channels. */
void frame_data(frame *out, const double *values, unsigned count);

/*
 * Reads the values of a data frame that contains exactly the first `count` channels, and returns 1. Returns 0 for any
 * other frame.
 */
int frame_values(const frame *in, double *values, unsigned count);

/* Returns whether the welcome frame says that wavedrive runs in lockstep. */
int frame_is_lockstep(const frame *welcome);

/* Encodes a frame for transmission into `wire`, and returns the number of bytes. */
size_t frame_encode(const frame *in, uint8_t wire[PROTOCOL_MAX_WIRE]);

/* Processes one received byte. Returns 1 if the byte completes a valid frame, which is then stored in *out. */
int receiver_feed(receiver *state, uint8_t byte, frame *out);

#endif
