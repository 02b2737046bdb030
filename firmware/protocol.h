/* wavedrive's binary serial format, version 1, as docs/serial.md specifies it. C99; needs no C library. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stddef.h>
#include <stdint.h>

#define PROTOCOL_VERSION 1
#define PROTOCOL_MAX_PAYLOAD 512
/* Room for a payload after stuffing, with its final zero. */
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

/* Starts as all zeros. */
typedef struct {
    size_t length;
    uint32_t damaged;
    uint8_t wire[PROTOCOL_MAX_WIRE];
} receiver;

/* Makes a hello. The lists are names with commas between; a period of 0 accepts any. */
void frame_hello(frame *out, uint32_t period_ns, const char *sends, const char *wants);

/* Makes a data frame with a value for each of the first channels. */
void frame_data(frame *out, const double *values, unsigned count);

/* Reads a data frame that has a value for each of the first channels. Returns 0 if it is any other. */
int frame_values(const frame *in, double *values, unsigned count);

/* Returns whether a welcome says that the other side runs in lockstep. */
int frame_is_lockstep(const frame *welcome);

/* Writes a frame's bytes on the wire, and returns how many there are. */
size_t frame_encode(const frame *in, uint8_t wire[PROTOCOL_MAX_WIRE]);

/* Takes one byte from the wire. Returns 1 when it ends an undamaged frame, which is then in *out. */
int receiver_feed(receiver *state, uint8_t byte, frame *out);

#endif
