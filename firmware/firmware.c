/* Closes the loop over a serial line to `wavedrive serve --role plant`: a voltage for each frame of readings. */
#include "board.h"
#include "protocol.h"
#include "servo.h"

enum { TIME, ANGLE, CURRENT, READINGS };
enum { VOLTAGE, ENABLE, COMMANDS };

/* Over a longer gap in the readings the move starts afresh. In samples. */
#define LONGEST_GAP 100

static frame in, out;
static receiver line;
static servo axis;
static uint8_t wire[PROTOCOL_MAX_WIRE];
static size_t wire_length;

static void send(void)
{
    out.sequence++;
    wire_length = frame_encode(&out, wire);
    board_write(wire, wire_length);
}

static void greet(void)
{
    static const uint8_t end_of_noise = 0;
    board_write(&end_of_noise, 1);
    frame_hello(&out, (uint32_t)(WAVEDRIVE_CONTROL_CURRENT_PERIOD * 1e9 + 0.5), "voltage,enable",
                "time,sensor.angle,sensor.current");
    send();
}

static void command(double voltage, int enable)
{
    double values[COMMANDS];
    values[VOLTAGE] = voltage;
    values[ENABLE] = enable;
    frame_data(&out, values, COMMANDS);
    out.acknowledged = in.sequence;
    send();
}

/* Runs the controller once for each period since the last readings, so that a lost frame is not taken for speed. */
static void control(const double *now, double *last, int fresh, double target)
{
    double periods = (now[TIME] - last[TIME]) / WAVEDRIVE_CONTROL_CURRENT_PERIOD + 0.5, voltage = 0;
    int left = fresh || periods < 0 || periods > LONGEST_GAP ? -1 : (int)periods;
    if (left == 0) {
        return;
    }
    if (left < 0) {
        servo_start(&axis, now[ANGLE], target / WAVEDRIVE_MACHINE_OUTPUT_PER_RADIAN);
        last[ANGLE] = now[ANGLE];
    }
    for (; left > 0; left--) {
        last[ANGLE] += (now[ANGLE] - last[ANGLE]) / left;
        voltage = servo_update(&axis, last[ANGLE], now[CURRENT]);
    }
    last[TIME] = now[TIME];
    command(voltage, !axis.faulted);
}

void firmware_run(double target)
{
    double now[READINGS], last[READINGS] = {0};
    int welcomed = 0, lockstep = 0, fresh = 1, byte;
    greet();
    for (;;) {
        byte = board_read();
        if (byte < 0) {
            /* In lockstep silence means a lost frame. The same one again is answered, but not carried out twice. */
            if (welcomed && lockstep) {
                board_write(wire, wire_length);
            } else {
                greet();
            }
        } else if (!receiver_feed(&line, (uint8_t)byte, &in)) {
            continue;
        } else if (in.type == FRAME_WELCOME && !(welcomed && lockstep)) {
            welcomed = fresh = 1;
            lockstep = frame_is_lockstep(&in);
            command(0, 0);
        } else if (in.type == FRAME_ERROR && in.length > 0) {
            welcomed = welcomed && in.body[0] == ERROR_REFUSED;
            board_report(in.body + 1, in.length - 1);
        } else if (welcomed && frame_values(&in, now, READINGS)) {
            control(now, last, fresh, target);
            fresh = 0;
        } else if (!welcomed && in.type == FRAME_DATA) {
            /* The welcome was lost, or the other side still streams for an earlier start of this one. */
            greet();
        }
    }
}
