/* The board's part on Linux: the link on standard streams, a serial device or TCP, and state in a file. */
#define _DEFAULT_SOURCE
#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <inttypes.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "board.h"

#define UNIX_2000_S 946684800
#define SLOT_BYTES 131072 /* fixed, so that a later release finds both slots; and no block holds parts of two */
#define FLIGHT_PATIENCE_MS 200 /* for a listener that has stopped reading */
#define BENCH_PATIENCE_MS 30000
_Static_assert(BACKSWEEP_MAX_SAVE_BYTES <= SLOT_BYTES, "the saved state outgrew its slot");

static const char usage[] =
    "usage: backsweep-flight [--key FILE --state FILE] [--tcp [ADDRESS:]PORT | --serial DEVICE] ...\n"
    "The link is on standard input and output unless --tcp or --serial is given.\n"
    "  --key FILE       from `backsweep keygen`; without it the program is on the bench, and never thrusts\n"
    "  --state FILE     where to keep the state; needed with --key\n"
    "  --tcp [A:]PORT   listen, on 127.0.0.1 unless an IPv4 address is given\n"
    "  --serial DEVICE  with --baud N (115200)\n"
    "  --thrust FILE    append thrust commands here, as JSON lines (standard error)\n"
    "  --thruster FILE  read 'FIRING ODOMETER_US [DELTA_V_M_S]' from here at every step (no feedback)\n"
    "  --tai-utc S      leap seconds to add to the system clock (37)\n"
    "  --version        print the build\n";

static backsweep_boot_t boot;
static int link_in = STDIN_FILENO, link_out = STDOUT_FILENO, listener = -1, state = -1, thrust = STDERR_FILENO;
static bool on_stdio = true;
static const char *thruster_path;
static bool measured;
static double measured_m_s;
static long tai_utc_s = 37;

static _Noreturn void fail_on(const char *name, const char *why)
{
    dprintf(STDERR_FILENO, "backsweep-flight: %s: %s\n", name, why);
    exit(2);
}

void board_fail(const char *why)
{
    fail_on("--state", why);
}

static int checked(int result, const char *name)
{
    if (result < 0)
        fail_on(name, strerror(errno));
    return result;
}

static long number(const char *text, long low, long high, const char *name)
{
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text || *end || value < low || value > high)
        fail_on(name, "the number is malformed or out of range");
    return value;
}

/* The start of a small file, as a string. It is empty if the file cannot be read. */
static size_t peek(const char *path, char *text, size_t room)
{
    int file = open(path, O_RDONLY | O_NONBLOCK);
    ssize_t size = file < 0 ? 0 : read(file, text, room - 1);
    if (file >= 0)
        close(file);
    text[size > 0 ? size : 0] = 0;
    return size > 0 ? (size_t)size : 0;
}

static void hang_up(void)
{
    if (on_stdio)
        exit(0);
    if (listener >= 0)
        close(link_in), link_in = link_out = -1;
}

int32_t board_read(uint8_t *bytes, int32_t room, int64_t timeout_us)
{
    struct pollfd watched[] = {{link_in, POLLIN, 0}, {listener, POLLIN, 0}};
    int timeout_ms = (int)((timeout_us + 999) / 1000), one = 1;
    if (poll(watched, 2, timeout_ms) <= 0)
        return 0;
    if (watched[1].revents) { /* the newest caller wins, so a dead connection cannot lock the ground out */
        hang_up();
        link_in = link_out = accept(listener, NULL, NULL);
        setsockopt(link_in, IPPROTO_TCP, TCP_NODELAY, &one, sizeof one);
        fcntl(link_in, F_SETFL, O_NONBLOCK);
        return 0;
    }
    ssize_t count = read(link_in, bytes, (size_t)room);
    if (count > 0)
        return (int32_t)count;
    if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
        hang_up();
        if (listener < 0)
            poll(NULL, 0, timeout_ms); /* an unplugged serial device is always ready */
    }
    return 0;
}

void board_write(const uint8_t *bytes, int32_t count)
{
    struct pollfd watched = {link_out, POLLOUT, 0};
    while (count > 0 && link_out >= 0 && poll(&watched, 1, boot.keyed ? FLIGHT_PATIENCE_MS : BENCH_PATIENCE_MS) > 0) {
        ssize_t sent = write(link_out, bytes, count < 4096 ? (size_t)count : 4096);
        if (sent < 0 && errno != EINTR && errno != EAGAIN) {
            hang_up();
            return;
        }
        if (sent > 0)
            bytes += sent, count -= (int32_t)sent;
    }
}

static int64_t nanoseconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

int64_t board_clock_us(void)
{
    return nanoseconds(CLOCK_REALTIME) / 1000 + (tai_utc_s - UNIX_2000_S) * INT64_C(1000000);
}

int64_t board_uptime_ns(void)
{
    return nanoseconds(CLOCK_BOOTTIME);
}

const uint8_t *board_load(int32_t slot, int32_t *size)
{
    static const uint8_t *both;
    if (state < 0)
        return NULL;
    if (!both && (both = mmap(NULL, 2 * SLOT_BYTES, PROT_READ, MAP_SHARED, state, 0)) == MAP_FAILED)
        fail_on("--state", strerror(errno));
    *size = SLOT_BYTES;
    return both + slot * SLOT_BYTES;
}

void board_store(int32_t slot, const uint8_t *bytes, int32_t size)
{
    errno = ENOSPC; /* what a short write means */
    if (state >= 0 && (pwrite(state, bytes, (size_t)size, slot * SLOT_BYTES) != size || fdatasync(state) < 0))
        fail_on("--state", strerror(errno));
}

void board_thrust(const backsweep_thrust_command_t *command, int64_t time_us)
{
    static char line[2560];
    int size = sprintf(line, "{\"time_us\": %" PRId64 ", \"arcs\": [", time_us);
    for (int32_t i = 0; i < command->count; i++) {
        const backsweep_arc_t *arc = &command->arcs[i];
        size += sprintf(line + size, "%s{\"start_us\": %" PRId64 ", \"end_us\": %" PRId64 ", \"rtn_m_s2\": [%.9g, %.9g, %.9g]}",
                        i ? ", " : "", arc->start_us, arc->end_us, (double)arc->thrust.r_m_s2,
                        (double)arc->thrust.t_m_s2, (double)arc->thrust.n_m_s2);
    }
    size += sprintf(line + size, "]}\n");
    if (write(thrust, line, (size_t)size) != size) {
        thrust_not_handed_over();
        fail_on("--thrust", "the command could not be handed over");
    }
}

void board_thruster(backsweep_thruster_t *status)
{
    char text[96], *rest, *end, *last;
    status->known = measured = false;
    if (!thruster_path || !peek(thruster_path, text, sizeof text))
        return;
    status->firing = strtol(text, &rest, 10) != 0;
    status->odometer_us = strtoll(rest, &end, 10);
    measured_m_s = strtod(end, &last);
    last = *end == ' ' ? last : end;
    status->known = end != rest && *last == '\n';
    measured = status->known && last != end;
}

bool board_delta_v(double *m_s)
{
    *m_s = measured_m_s;
    return measured;
}

static void open_state(const char *path)
{
    char start[5];
    struct stat status;
    state = checked(open(path, O_RDWR | O_CREAT, 0600), path);
    if (flock(state, LOCK_EX | LOCK_NB) < 0)
        fail_on(path, "another program is using this state");
    checked(fstat(state, &status), path);
    if (status.st_size && (status.st_size != 2 * SLOT_BYTES) && !(peek(path, start, sizeof start) && !strcmp(start, "BSWP")))
        fail_on(path, "this is not a saved state, and is left as it is");
    checked(ftruncate(state, 2 * SLOT_BYTES), path);
}

static void listen_on(char *where)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    char *colon = strrchr(where, ':');
    int one = 1;
    if (colon && (*colon = 0, inet_pton(AF_INET, where, &address.sin_addr) != 1))
        fail_on("--tcp", "write it as PORT or IPV4:PORT");
    address.sin_port = htons((uint16_t)number(colon ? colon + 1 : where, 0, 65535, "--tcp"));
    listener = checked(socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0), "--tcp");
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &one, sizeof one);
    checked(bind(listener, (struct sockaddr *)&address, size), "--tcp");
    checked(listen(listener, 1), "--tcp");
    checked(getsockname(listener, (struct sockaddr *)&address, &size), "--tcp");
    dprintf(STDERR_FILENO, "listening on tcp://%s:%d\n", inet_ntoa(address.sin_addr), ntohs(address.sin_port));
    link_in = link_out = -1;
}

static void open_serial(const char *device, long baud)
{
    static const struct { long baud; speed_t code; } rates[] = {
        {9600, B9600},     {19200, B19200},   {38400, B38400},   {57600, B57600},
        {115200, B115200}, {230400, B230400}, {460800, B460800}, {921600, B921600},
    };
    struct termios mode;
    size_t rate = 0;
    while (rates[rate].baud != baud)
        if (++rate == sizeof rates / sizeof rates[0])
            fail_on("--baud", "choose a standard rate from 9600 to 921600");
    link_in = link_out = checked(open(device, O_RDWR | O_NOCTTY | O_NONBLOCK), device);
    checked(tcgetattr(link_in, &mode), device);
    cfmakeraw(&mode);
    cfsetspeed(&mode, rates[rate].code);
    mode.c_cflag |= CLOCAL | CREAD;
    checked(tcsetattr(link_in, TCSANOW, &mode), device);
}

/* QEMU's user mode shows an ARM program the host's /proc/cpuinfo, and its machines name themselves. */
static const char *describe_board(void)
{
    static char board[160], model[64];
    static struct utsname system;
    uname(&system);
    peek("/proc/cpuinfo", board, sizeof board);
    bool emulated = strstr(board, "vendor_id") && strncmp(system.machine, "x86", 3);
    peek("/proc/device-tree/model", model, sizeof model);
    emulated = emulated || strstr(model, "dummy-virt") || strstr(model, "QEMU");
    snprintf(board, sizeof board, "%s%s %s", emulated ? "emulated " : "", system.machine, *model ? model : system.sysname);
    return board;
}

int main(int count, char **words)
{
    static const struct option options[] = {
        {"key", 1, NULL, 'k'},     {"state", 1, NULL, 's'},   {"tcp", 1, NULL, 't'},      {"serial", 1, NULL, 'd'},
        {"baud", 1, NULL, 'b'},    {"thrust", 1, NULL, 'o'},  {"thruster", 1, NULL, 'i'}, {"tai-utc", 1, NULL, 'l'},
        {"version", 0, NULL, 'v'}, {"help", 0, NULL, 'h'},    {NULL, 0, NULL, 0},
    };
    static char key[128];
    char *tcp = NULL, *device = NULL, *state_path = NULL;
    long baud = 115200;
    for (int option; (option = getopt_long(count, words, "h", options, NULL)) != -1;) {
        switch (option) {
        case 'k':
            checked(access(optarg, R_OK), "--key");
            if (!parse_key(&boot, key, peek(optarg, key, sizeof key)))
                fail_on("--key", "this is not a key from `backsweep keygen`");
            break;
        case 's': state_path = optarg; break;
        case 't': tcp = optarg; break;
        case 'd': device = optarg; break;
        case 'b': baud = number(optarg, 1, 4000000, "--baud"); break;
        case 'o': thrust = checked(open(optarg, O_WRONLY | O_CREAT | O_APPEND, 0666), optarg); break;
        case 'i': checked(access(thruster_path = optarg, R_OK), optarg); break;
        case 'l': tai_utc_s = number(optarg, 0, 1000, "--tai-utc"); break;
        case 'v': return dprintf(STDOUT_FILENO, "backsweep-flight %s on %s\n", BACKSWEEP_BUILD, describe_board()) < 0;
        case 'h': return dprintf(STDOUT_FILENO, "%s", usage) < 0;
        default: return dprintf(STDERR_FILENO, "%s", usage), 2;
        }
    }
    if (optind < count)
        fail_on(words[optind], "unexpected argument; see --help");
    if (tcp && device)
        fail_on("--tcp", "give this or --serial, not both");
    if (boot.keyed && !state_path)
        fail_on("--key", "it needs --state too, or a restart would forget the counter and the thrust flown");
    signal(SIGPIPE, SIG_IGN);
    on_stdio = !tcp && !device;
    if (state_path)
        open_state(state_path);
    if (tcp)
        listen_on(tcp);
    if (device)
        open_serial(device, baud);
    run(&boot, describe_board());
}
