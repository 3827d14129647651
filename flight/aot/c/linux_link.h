/* Part of linux.c: the link, on standard streams, a serial device or TCP. In flight it never waits. */

#define QUEUE_BYTES (4 * BACKSWEEP_STREAM_BYTES) /* 34 s at 9600 baud */
#define CHUNK_BYTES 2048 /* a terminal that polls as writable has room for this */
#define BENCH_PATIENCE_MS 30000
#define PARTING_MS 200
#define REOPEN_NS INT64_C(500000000)

static int link_in = STDIN_FILENO, link_out = STDOUT_FILENO, listener = -1;
static const char *device;
static speed_t speed;
static bool unplugged;
static uint8_t *queue;
static int32_t queued;

static void dequeue(int32_t at, int32_t count)
{
    queued -= count;
    memmove(queue + at, queue + at + count, (size_t)(queued - at));
}

static void hang_up(void)
{
    if (!device && listener < 0)
        exit(0);
    if (device) {
        tcflush(link_in, TCIOFLUSH); /* or closing would wait for it to drain */
        track_fault(&unplugged, device, "it is gone, and is opened again as soon as it is back");
    }
    close(link_in), link_in = link_out = -1;
    reports_dropped(queue, queued), queued = 0;
}

static void drain(int timeout_ms)
{
    while (queued > 0 && is_writable(link_out, timeout_ms)) {
        ssize_t sent = write(link_out, queue, (size_t)(queued < CHUNK_BYTES ? queued : CHUNK_BYTES));
        if (sent < 0 && errno != EINTR && errno != EAGAIN)
            hang_up();
        if (sent <= 0)
            return;
        dequeue(0, (int32_t)sent);
    }
}

static int32_t end_of_frame(int32_t at)
{
    while (at < queued && queue[at++]) {}
    return at;
}

/* A full queue loses its oldest frames, but not the one on its way, so the latest answer always goes. */
void board_write(const uint8_t *bytes, int32_t count)
{
    if (link_out < 0) { /* with no caller, a report is unheard rather than lost */
        reports_dropped(bytes, device ? count : 0);
        return;
    }
    int32_t first = end_of_frame(0), end = first;
    while (queued - (end - first) + count > QUEUE_BYTES)
        end = end_of_frame(end);
    reports_dropped(queue + first, end - first);
    dequeue(first, end - first);
    memcpy(queue + queued, bytes, (size_t)count), queued += count;
    drain(boot.keyed ? 0 : BENCH_PATIENCE_MS);
}

/* Eight bits, one stop bit, no parity and no flow control, whatever was set before. */
static int open_device(void)
{
    struct termios mode;
    int file = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (file >= 0 && tcgetattr(file, &mode) == 0) {
        mode.c_iflag = mode.c_oflag = mode.c_lflag = 0;
        mode.c_cflag = CS8 | CLOCAL | CREAD, mode.c_cc[VMIN] = 1, mode.c_cc[VTIME] = 0;
        cfsetspeed(&mode, speed);
        if (tcsetattr(file, TCSANOW, &mode) == 0)
            return tcflow(file, TCOON), file;
    }
    int cause = errno;
    if (file >= 0)
        close(file);
    return errno = cause, -1;
}

static void plug_in(void)
{
    static int64_t due_ns;
    if (board_uptime_ns() < due_ns)
        return;
    due_ns = board_uptime_ns() + REOPEN_NS;
    if ((link_in = link_out = open_device()) >= 0)
        track_fault(&unplugged, device, NULL);
}

/* The newest caller wins, so a dead connection cannot lock the ground out. */
static void take_caller(void)
{
    int caller = accept(listener, NULL, NULL), one = 1;
    if (caller < 0)
        return;
    if (link_in >= 0)
        hang_up();
    link_in = link_out = caller;
    setsockopt(caller, IPPROTO_TCP, TCP_NODELAY, &one, sizeof one);
    fcntl(caller, F_SETFL, O_NONBLOCK);
}

static int32_t read_link(uint8_t *bytes, int32_t room, int64_t timeout_us)
{
    const int64_t deadline_ns = board_uptime_ns() + 1000 * timeout_us;
    if (device && link_in < 0)
        plug_in();
    struct pollfd watched[] = {{link_in, POLLIN, 0}, {listener, POLLIN, 0}, {-1, POLLOUT, 0}};
    do {
        const int64_t left_ns = deadline_ns - board_uptime_ns();
        watched[2].fd = queued > 0 ? link_out : -1;
        if (poll(watched, 3, left_ns > 0 ? (int)((left_ns + 999999) / 1000000) : 0) <= 0)
            return 0;
        drain(0);
    } while (!watched[0].revents && !watched[1].revents && link_in >= 0 && board_uptime_ns() < deadline_ns);
    ssize_t count = watched[0].revents && link_in >= 0 ? read(link_in, bytes, (size_t)room) : (errno = EAGAIN, -1);
    if (count == 0 && !device && listener < 0)
        drain(PARTING_MS);
    if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
        hang_up();
    if (watched[1].revents) /* only now, as the last caller's last words may be an abort */
        take_caller();
    return count > 0 ? (int32_t)count : 0;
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
    checked(listen(listener, 8), "--tcp");
    checked(getsockname(listener, (struct sockaddr *)&address, &size), "--tcp");
    dprintf(STDERR_FILENO, "listening on tcp://%s:%d\n", inet_ntoa(address.sin_addr), ntohs(address.sin_port));
    link_in = link_out = -1;
}

static void open_serial(const char *path, long baud)
{
    static const struct { long baud; speed_t code; } rates[] = {
        {9600, B9600},     {19200, B19200},   {38400, B38400},   {57600, B57600},
        {115200, B115200}, {230400, B230400}, {460800, B460800}, {921600, B921600},
    };
    size_t rate = 0;
    while (rates[rate].baud != baud)
        if (++rate == sizeof rates / sizeof rates[0])
            fail_on("--baud", "choose a standard rate from 9600 to 921600");
    device = path, speed = rates[rate].code;
    link_in = link_out = checked(open_device(), path);
}

static void make_queue(void)
{
    queue = mmap(NULL, QUEUE_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    if (queue == MAP_FAILED)
        fail_on("the link", "there is no memory for its queue");
}
