/* The port that runs the firmware as a POSIX process. Usage: servo PORT TARGET, with the target in rad or m. */
#define _DEFAULT_SOURCE

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "board.h"

static int port;

static void fail(const char *message)
{
    perror(message);
    exit(3);
}

int board_read(void)
{
    static uint8_t buffer[256];
    static ssize_t length, next;
    if (next == length) {
        struct pollfd request = {.fd = port, .events = POLLIN};
        if (poll(&request, 1, 200) <= 0) {
            return -1;
        }
        next = 0;
        length = read(port, buffer, sizeof buffer);
        if (length <= 0) {
            fail("cannot read from the serial port");
        }
    }
    return buffer[next++];
}

void board_write(const uint8_t *bytes, size_t length)
{
    if (write(port, bytes, length) != (ssize_t)length) {
        fail("cannot write to the serial port");
    }
}

void board_report(const uint8_t *text, size_t length)
{
    fprintf(stderr, "error from wavedrive: %.*s\n", (int)length, (const char *)text);
}

int main(int argc, char **argv)
{
    struct termios settings;
    char *end = NULL;
    double target = argc == 3 ? strtod(argv[2], &end) : 0;
    if (argc != 3 || end == argv[2] || *end != '\0') {
        fprintf(stderr, "usage: %s PORT TARGET, where TARGET is a position in rad or m, written without the unit\n",
                argv[0]);
        return 2;
    }
    port = open(argv[1], O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &settings) != 0) {
        fail(argv[1]);
    }
    cfmakeraw(&settings);
    cfsetspeed(&settings, B921600);
    if (tcsetattr(port, TCSAFLUSH, &settings) != 0) {
        fail(argv[1]);
    }
    firmware_run(target);
    return 0;
}
