#include "protocol.h"

#define HEADER_SIZE 5
#define CRC_SIZE 4

typedef union {
    double value;
    uint64_t bits;
} double_bits;

/* Writes an unsigned integer of `size` bytes in little-endian order. */
static void write_le(uint8_t *bytes, uint64_t value, unsigned size)
{
    unsigned i;
    for (i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

/* Reads an unsigned integer of `size` bytes in little-endian order. */
static uint64_t read_le(const uint8_t *bytes, unsigned size)
{
    uint64_t value = 0;
    while (size-- > 0) {
        value = value << 8 | bytes[size];
    }
    return value;
}

/* Computes the same CRC-32 as zlib, bit by bit. A lookup table or a hardware CRC unit would be faster. */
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
    write_le(out->body + 2, period_ns, 4);
    out->length = 6;
    append(out, sends);
    append(out, " ");
    append(out, wants);
}

/* Returns the mask of a data frame that contains the first `count` channels. */
static uint32_t channel_mask(unsigned count)
{
    return (uint32_t)(((uint64_t)1 << count) - 1);
}

void frame_data(frame *out, const double *values, unsigned count)
{
    unsigned i;
    double_bits number;
    out->type = FRAME_DATA;
    write_le(out->body, channel_mask(count), 4);
    for (i = 0; i < count; i++) {
        number.value = values[i];
        write_le(out->body + 4 + 8 * i, number.bits, 8);
    }
    out->length = 4 + 8 * count;
}

int frame_values(const frame *in, double *values, unsigned count)
{
    unsigned i;
    double_bits number;
    if (in->type != FRAME_DATA || in->length != 4 + 8 * count || read_le(in->body, 4) != channel_mask(count)) {
        return 0;
    }
    for (i = 0; i < count; i++) {
        number.bits = read_le(in->body + 4 + 8 * i, 8);
        values[i] = number.value;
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
    size_t size = HEADER_SIZE + in->length, i, code = 0, length = 1;
    payload[0] = in->type;
    write_le(payload + 1, in->sequence, 2);
    write_le(payload + 3, in->acknowledged, 2);
    for (i = 0; i < in->length; i++) {
        payload[HEADER_SIZE + i] = in->body[i];
    }
    write_le(payload + size, crc32(payload, size), CRC_SIZE);

    /* COBS encoding removes the zero bytes. Each block starts with a code byte: the distance to the next zero. */
    for (i = 0; i < size + CRC_SIZE; i++) {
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

/* Decodes COBS in place. Returns the decoded length, or 0 if a block extends beyond the end of the input. */
static size_t cobs_decode(uint8_t *bytes, size_t length)
{
    size_t next = 0, size = 0, end;
    while (next < length) {
        uint8_t code = bytes[next];
        end = next + code;
        if (end > length) {
            return 0;
        }
        for (next++; next < end; next++) {
            bytes[size++] = bytes[next];
        }
        if (code < 0xFF && next < length) {
            bytes[size++] = 0;
        }
    }
    return size;
}

int receiver_feed(receiver *state, uint8_t byte, frame *out)
{
    size_t length = state->length, size, i;
    if (byte != 0) {
        /* Bytes that do not fit are dropped. At the delimiter, a full buffer shows that the frame was too long. */
        if (length < sizeof state->wire) {
            state->wire[state->length++] = byte;
        }
        return 0;
    }
    state->length = 0;
    size = length < sizeof state->wire ? cobs_decode(state->wire, length) : 0;
    if (size < HEADER_SIZE + CRC_SIZE || size > PROTOCOL_MAX_PAYLOAD
        || read_le(state->wire + size - CRC_SIZE, CRC_SIZE) != crc32(state->wire, size - CRC_SIZE)) {
        state->damaged += length > 0;
        return 0;
    }
    out->type = state->wire[0];
    out->sequence = (uint16_t)read_le(state->wire + 1, 2);
    out->acknowledged = (uint16_t)read_le(state->wire + 3, 2);
    out->length = size - HEADER_SIZE - CRC_SIZE;
    for (i = 0; i < out->length; i++) {
        out->body[i] = state->wire[HEADER_SIZE + i];
    }
    return 1;
}
