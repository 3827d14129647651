/* Part of linux.c: thrust commands as lines of JSON, and the thruster's status from a file. */

static int thrust = STDERR_FILENO;
static const char *fifo_path, *thruster_path;
static bool thrust_stalled, thrust_broken, thrust_is_new_file, measured;
static double measured_m_s;
static backsweep_thrust_command_t handed;
static int64_t handed_offset_us; /* from the uptime to the time that its arcs count by */

/* A reader may come, go or stall. The command is offered again at each step until one takes it. */
static const char *write_line(const char *line, size_t size)
{
    struct stat status;
    if (thrust < 0 && stat(fifo_path, &status) == 0 && S_ISFIFO(status.st_mode))
        thrust = open(fifo_path, O_WRONLY | O_NONBLOCK);
    if (thrust < 0)
        return "nobody is reading the FIFO";
    ssize_t sent = is_writable(thrust, 0) ? write(thrust, line, size) : (errno = EAGAIN, -1);
    if (sent == (ssize_t)size)
        return NULL;
    if (sent < 0 && (errno == EAGAIN || errno == EINTR))
        return "its reader has stalled";
    if (fifo_path)
        return close(thrust), thrust = -1, "the FIFO's reader has gone";
    thrust_broken = true;
    return sent < 0 ? strerror(errno) : "the command was cut short";
}

static bool hand_over(const backsweep_thrust_command_t *command, int64_t time_us)
{
    char line[2560]; /* under PIPE_BUF, so a FIFO takes all of it or none */
    int size = sprintf(line, "{\"time_us\": %" PRId64 ", \"arcs\": [", time_us);
    for (int32_t i = 0; i < command->count; i++) {
        const backsweep_arc_t *arc = &command->arcs[i];
        size += sprintf(line + size, "%s{\"start_us\": %" PRId64 ", \"end_us\": %" PRId64 ", \"rtn_m_s2\": [%.9g, %.9g, %.9g]}",
                        i ? ", " : "", arc->start_us, arc->end_us, (double)arc->thrust.r_m_s2,
                        (double)arc->thrust.t_m_s2, (double)arc->thrust.n_m_s2);
    }
    size += sprintf(line + size, "]}\n");
    const char *why = write_line(line, (size_t)size);
    track_fault(&thrust_stalled, "--thrust", why);
    return !why;
}

void board_thrust(const backsweep_thrust_command_t *command, int64_t time_us)
{
    if (hand_over(command, time_us))
        handed = *command, handed_offset_us = time_us - board_uptime_ns() / 1000;
    else
        thrust_not_handed_over();
}

/* A reader that takes the place of one that died is given the command that stands. */
static void watch_fifo(void)
{
    static bool orphaned;
    struct pollfd watched = {thrust, 0, 0};
    if (fifo_path && thrust >= 0 && poll(&watched, 1, 0) > 0)
        close(thrust), thrust = -1, orphaned = true;
    if (orphaned)
        orphaned = thrust < 0 && !hand_over(&handed, handed_offset_us + board_uptime_ns() / 1000);
}

/* A file in place of a FIFO would swallow every command, so one is not made under a FIFO's name. */
static void open_thrust(const char *path, bool must_be_fifo)
{
    struct stat status;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') : path;
    const bool exists = stat(path, &status) == 0;
    if (exists && S_ISFIFO(status.st_mode)) {
        checked(access(fifo_path = path, W_OK), path), thrust = -1;
        return;
    }
    if (must_be_fifo || (!exists && (strcasestr(name, "fifo") || strcasestr(name, "pipe"))))
        fail_on(path, "there is no FIFO of this name; make it with mkfifo");
    thrust = checked(open(path, O_WRONLY | O_CREAT | O_APPEND | O_NOCTTY | O_NONBLOCK, 0666), path);
    thrust_is_new_file = !exists;
}

/* It may be empty until its writer starts. */
static void open_thruster(const char *path)
{
    struct stat file;
    backsweep_thruster_t status;
    checked(access(thruster_path = path, R_OK), path);
    checked(stat(path, &file), path);
    if (S_ISDIR(file.st_mode))
        fail_on(path, "this is a folder; --thruster takes the file with the thruster's status");
    if (S_ISREG(file.st_mode) && (board_thruster(&status), !status.known))
        tell(path, "it has no line 'FIRING ODOMETER_US', so there is no thruster feedback until it has");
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
