/*
 * The main loop. It controls the plant that `wavedrive serve --role plant` simulates, and answers each frame of sensor
 * readings on the serial port with a motor voltage.
 */
#include "board.h"
#include "protocol.h"
#include "servo.h"

enum { TIME, ANGLE, CURRENT, READING_COUNT };
enum { VOLTAGE, ENABLE, COMMAND_COUNT };

/* If the readings are interrupted for more control periods than this, the controller restarts the move. */
#define MAX_GAP_PERIODS 100

static frame received, outgoing;
static receiver serial_receiver;
static servo axis;
static uint8_t wire[PROTOCOL_MAX_WIRE];
static size_t wire_length;

static void send_frame(void)
{
    outgoing.sequence++;
    wire_length = frame_encode(&outgoing, wire);
    board_write(wire, wire_length);
}

/* Starts the handshake. The leading zero byte ends any incomplete frame or noise in wavedrive's receiver. */
static void send_hello(void)
{
    static const uint8_t delimiter = 0;
    board_write(&delimiter, 1);
    frame_hello(&outgoing, (uint32_t)(WAVEDRIVE_CONTROL_CURRENT_PERIOD * 1e9 + 0.5), "voltage,enable",
                "time,sensor.angle,sensor.current");
    send_frame();
}

static void send_command(double voltage, int enable)
{
    double values[COMMAND_COUNT];
    values[VOLTAGE] = voltage;
    values[ENABLE] = enable;
    frame_data(&outgoing, values, COMMAND_COUNT);
    outgoing.acknowledged = received.sequence;
    send_frame();
}

/*
 * Runs the controller once for each period since the previous readings, and sends the voltage. The angle is
 * interpolated over lost frames, because a jump in the angle would otherwise be measured as a speed peak.
 */
static void run_controller(const double *readings, double *previous, int restart, double target)
{
    double periods = (readings[TIME] - previous[TIME]) / WAVEDRIVE_CONTROL_CURRENT_PERIOD + 0.5, voltage = 0;
    /* The number of periods to run, or -1 to restart the move. */
    int remaining = restart || periods < 0 || periods > MAX_GAP_PERIODS ? -1 : (int)periods;
    if (remaining == 0) {
        return;
    }
    if (remaining < 0) {
        servo_start(&axis, readings[ANGLE], target / WAVEDRIVE_MACHINE_OUTPUT_PER_RADIAN);
        previous[ANGLE] = readings[ANGLE];
    }
    for (; remaining > 0; remaining--) {
        previous[ANGLE] += (readings[ANGLE] - previous[ANGLE]) / remaining;
        voltage = servo_update(&axis, previous[ANGLE], readings[CURRENT]);
    }
    previous[TIME] = readings[TIME];
    send_command(voltage, !axis.faulted);
}

void firmware_run(double target)
{
    double readings[READING_COUNT], previous[READING_COUNT] = {0};
    int connected = 0, lockstep = 0, restart = 1, byte;
    send_hello();
    for (;;) {
        byte = board_read();
        if (byte < 0) {
            /*
             * In lockstep, a timeout means that a frame was lost, so the last frame is sent again. wavedrive answers a
             * repeated frame, but does not execute it twice.
             */
            if (connected && lockstep) {
                board_write(wire, wire_length);
            } else {
                send_hello();
            }
        } else if (!receiver_feed(&serial_receiver, (uint8_t)byte, &received)) {
            continue;
        } else if (received.type == FRAME_WELCOME && !(connected && lockstep)) {
            connected = restart = 1;
            lockstep = frame_is_lockstep(&received);
            send_command(0, 0);
        } else if (received.type == FRAME_ERROR && received.length > 0) {
            connected = connected && received.body[0] == ERROR_REFUSED;
            board_report(received.body + 1, received.length - 1);
        } else if (connected && frame_values(&received, readings, READING_COUNT)) {
            run_controller(readings, previous, restart, target);
            restart = 0;
        } else if (!connected && received.type == FRAME_DATA) {
            /* The welcome frame was lost, or wavedrive is still streaming from before this firmware restarted. */
            send_hello();
        }
    }
}
