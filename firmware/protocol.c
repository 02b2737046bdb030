#include "protocol.h"

#define HEADER 5
#define CRC 4

typedef union {
    double value;
    uint64_t bits;
} number;

static void put(uint8_t *bytes, uint64_t value, unsigned size)
{
    unsigned i;
    for (i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

static uint64_t get(const uint8_t *bytes, unsigned size)
{
    uint64_t value = 0;
    while (size-- > 0) {
        value = value << 8 | bytes[size];
    }
    return value;
}

/* As in zlib. A table or a CRC unit would be quicker. */
static uint32_t crc32(const uint8_t *bytes, size_t length)
{
    uint32_t crc = 0xFFFFFFFFUL;
    int bit;
    while (length-- > 0) {
        crc ^= *bytes++;
        for (bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? crc >> 1 ^ 0xEDB88320UL : crc >> 1;
        }
    }
    return (uint32_t)~crc;
}

static void append(frame *out, const char *text)
{
    while (*text != '\0' && out->length < sizeof out->body) {
        out->body[out->length++] = (uint8_t)*text++;
    }
}

void frame_hello(frame *out, uint32_t period_ns, const char *sends, const char *wants)
{
    out->type = FRAME_HELLO;
    out->body[0] = PROTOCOL_VERSION;
    out->body[1] = 0;
    put(out->body + 2, period_ns, 4);
    out->length = 6;
    append(out, sends);
    append(out, " ");
    append(out, wants);
}

static uint32_t mask_of(unsigned count)
{
    return (uint32_t)(((uint64_t)1 << count) - 1);
}

void frame_data(frame *out, const double *values, unsigned count)
{
    unsigned i;
    number each;
    out->type = FRAME_DATA;
    put(out->body, mask_of(count), 4);
    for (i = 0; i < count; i++) {
        each.value = values[i];
        put(out->body + 4 + 8 * i, each.bits, 8);
    }
    out->length = 4 + 8 * count;
}

int frame_values(const frame *in, double *values, unsigned count)
{
    unsigned i;
    number each;
    if (in->type != FRAME_DATA || in->length != 4 + 8 * count || get(in->body, 4) != mask_of(count)) {
        return 0;
    }
    for (i = 0; i < count; i++) {
        each.bits = get(in->body + 4 + 8 * i, 8);
        values[i] = each.value;
    }
    return 1;
}

int frame_is_lockstep(const frame *welcome)
{
    return welcome->length >= 2 && (welcome->body[1] & 1);
}

size_t frame_encode(const frame *in, uint8_t wire[PROTOCOL_MAX_WIRE])
{
    uint8_t payload[PROTOCOL_MAX_PAYLOAD];
    size_t size = HEADER + in->length, i, code = 0, length = 1;
    payload[0] = in->type;
    put(payload + 1, in->sequence, 2);
    put(payload + 3, in->acknowledged, 2);
    for (i = 0; i < in->length; i++) {
        payload[HEADER + i] = in->body[i];
    }
    put(payload + size, crc32(payload, size), CRC);

    /* COBS: each block starts with the distance to the zero that it stands for. */
    for (i = 0; i < size + CRC; i++) {
        if (payload[i] != 0) {
            wire[length++] = payload[i];
        }
        if (payload[i] == 0 || length - code == 0xFF) {
            wire[code] = (uint8_t)(length - code);
            code = length++;
        }
    }
    wire[code] = (uint8_t)(length - code);
    wire[length] = 0;
    return length + 1;
}

/* Undoes COBS in place, and returns the new length: 0 if a block runs past the end. */
static size_t unstuff(uint8_t *bytes, size_t length)
{
    size_t at = 0, size = 0, end;
    while (at < length) {
        uint8_t code = bytes[at];
        end = at + code;
        if (end > length) {
            return 0;
        }
        for (at++; at < end; at++) {
            bytes[size++] = bytes[at];
        }
        if (code < 0xFF && at < length) {
            bytes[size++] = 0;
        }
    }
    return size;
}

int receiver_feed(receiver *state, uint8_t byte, frame *out)
{
    size_t length = state->length, size, i;
    if (byte != 0) {
        /* A full buffer stays full, and so marks the frame as too long. */
        if (length < sizeof state->wire) {
            state->wire[state->length++] = byte;
        }
        return 0;
    }
    state->length = 0;
    size = length < sizeof state->wire ? unstuff(state->wire, length) : 0;
    if (size < HEADER + CRC || size > PROTOCOL_MAX_PAYLOAD
        || get(state->wire + size - CRC, CRC) != crc32(state->wire, size - CRC)) {
        state->damaged += length > 0;
        return 0;
    }
    out->type = state->wire[0];
    out->sequence = (uint16_t)get(state->wire + 1, 2);
    out->acknowledged = (uint16_t)get(state->wire + 3, 2);
    out->length = size - HEADER - CRC;
    for (i = 0; i < out->length; i++) {
        out->body[i] = state->wire[HEADER + i];
    }
    return 1;
}
