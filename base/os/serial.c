#include "base/os/serial.h"

/* The kernel's own termios2 takes any speed, where the C library's has only a list of them. */
#include <asm/termbits.h>
#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>

#include "base/numbers.h"

/* A UART loses bytes when the two ends differ by much more. */
#define SPEED_TOLERANCE 0.03

/* Eight bits with no parity, no flow control, and no byte changed or held back. */
static void make_raw(struct termios2 *settings) {
    settings->c_iflag = settings->c_oflag = settings->c_lflag = 0;
    settings->c_cflag &= ~(tcflag_t)(CSIZE | PARENB | CRTSCTS);
    settings->c_cflag |= CS8 | CLOCAL | CREAD;
    settings->c_cc[VMIN] = 1;
    settings->c_cc[VTIME] = 0;
}

/* A usual speed goes by its own code, as stty and older drivers know no other. */
static tcflag_t speed_code(unsigned baud) {
#define SPEED(n)                                                                                   \
    { n, B##n }
    static const tcflag_t speeds[][2] = {
        SPEED(1200),    SPEED(2400),    SPEED(4800),    SPEED(9600),    SPEED(19200),
        SPEED(38400),   SPEED(57600),   SPEED(115200),  SPEED(230400),  SPEED(460800),
        SPEED(500000),  SPEED(576000),  SPEED(921600),  SPEED(1000000), SPEED(1152000),
        SPEED(1500000), SPEED(2000000), SPEED(2500000), SPEED(3000000), SPEED(3500000),
        SPEED(4000000)};
    for (size_t i = 0; i < COUNT_OF(speeds); i++)
        if (speeds[i][0] == baud)
            return speeds[i][1];
    return BOTHER;
}

bool serial_set_up(int fd, unsigned baud, Error *error) {
    struct termios2 settings;
    if (ioctl(fd, TCGETS2, &settings) != 0)
        return !baud ||
               fail_asking(error, "baud", "--baud is for serial devices, and this is none");
    make_raw(&settings);
    if (baud) {
        settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CBAUD | CIBAUD)) | speed_code(baud);
        settings.c_ispeed = settings.c_ospeed = baud;
    }
    if (ioctl(fd, TCSETS2, &settings) != 0 || ioctl(fd, TCGETS2, &settings) != 0)
        return fail(error, "cannot set the serial port up: %s", strerror(errno));
    /* A driver that cannot make a speed takes another, and reports no error. */
    return !baud || fabs((double)settings.c_ospeed / baud - 1) <= SPEED_TOLERANCE ||
           fail(error, "the port cannot run at %u baud, and chose %u", baud, settings.c_ospeed);
}
