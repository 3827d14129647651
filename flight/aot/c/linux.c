/* The board's part on Linux: its options and clocks. It includes its other parts, so it compiles alone. */
#define _GNU_SOURCE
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
#include "linux_support.h"

#include "linux_link.h"
#include "linux_state.h"
#include "linux_thruster.h"

#define UNIX_2000_S 946684800

static const char usage[] =
    "usage: backsweep-flight [--key FILE --state FILE] [--tcp [ADDRESS:]PORT | --serial DEVICE] ...\n"
    "The link is on standard input and output unless --tcp or --serial is given.\n"
    "  --key FILE       from `backsweep keygen`; without it the program is on the bench, and never thrusts\n"
    "  --state FILE     where to keep the state; needed with --key\n"
    "  --tcp [A:]PORT   listen, on 127.0.0.1 unless an IPv4 address is given\n"
    "  --serial DEVICE  with --baud N (115200)\n"
    "  --thrust FILE    append thrust commands here, as JSON lines (standard error)\n"
    "  --thrust-fifo F  the same, for a FIFO that must exist; its reader may come later\n"
    "  --thruster FILE  read 'FIRING ODOMETER_US [DELTA_V_M_S]' from here at every step (no feedback)\n"
    "  --tai-utc S      leap seconds to add to the system clock (37)\n"
    "  --version        print the build\n";

static long tai_utc_s = 37;

/* By now the state says that the command was not handed over. */
int32_t board_read(uint8_t *bytes, int32_t room, int64_t timeout_us)
{
    if (thrust_broken)
        fail_on("--thrust", "the command could not be handed over");
    watch_fifo();
    return read_link(bytes, room, timeout_us);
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
        {"version", 0, NULL, 'v'}, {"help", 0, NULL, 'h'},    {"thrust-fifo", 1, NULL, 'f'}, {NULL, 0, NULL, 0},
    };
    static char key[128];
    char *tcp = NULL, *serial = NULL, *state_path = NULL, *thrust_path = NULL;
    bool must_be_fifo = false;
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
        case 'd': serial = optarg; break;
        case 'b': baud = number(optarg, 1, 4000000, "--baud"); break;
        case 'o':
        case 'f': thrust_path = optarg, must_be_fifo = option == 'f'; break;
        case 'i': open_thruster(optarg); break;
        case 'l': tai_utc_s = number(optarg, 0, 1000, "--tai-utc"); break;
        case 'v': return dprintf(STDOUT_FILENO, "backsweep-flight %s on %s\n", BACKSWEEP_BUILD, describe_board()) < 0;
        case 'h': return dprintf(STDOUT_FILENO, "%s", usage) < 0;
        default: return dprintf(STDERR_FILENO, "%s", usage), 2;
        }
    }
    if (optind < count)
        fail_on(words[optind], "unexpected argument; see --help");
    if (tcp && serial)
        fail_on("--tcp", "give this or --serial, not both");
    if (boot.keyed && !state_path)
        fail_on("--key", "it needs --state too, or a restart would forget the counter and the thrust flown");
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    make_queue();
    if (thrust_path)
        open_thrust(thrust_path, must_be_fifo);
    if (state_path)
        open_state(state_path);
    if (tcp)
        listen_on(tcp);
    if (serial)
        open_serial(serial, baud);
    if (thrust_is_new_file)
        tell(thrust_path, "made as an ordinary file; a thruster's FIFO goes with --thrust-fifo");
    run(&boot, describe_board());
}
