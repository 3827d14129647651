/* Part of linux.c: what the other parts share. */

static backsweep_boot_t boot;

/* Whether a write of up to PIPE_BUF bytes will return at once. Inherited streams are left blocking. */
static bool is_writable(int file, int timeout_ms)
{
    struct pollfd watched = {file, POLLOUT, 0};
    return file >= 0 && poll(&watched, 1, timeout_ms) > 0;
}

static void tell(const char *name, const char *what)
{
    if (is_writable(STDERR_FILENO, 0))
        dprintf(STDERR_FILENO, "backsweep-flight: %s: %s\n", name, what);
}

static _Noreturn void fail_on(const char *name, const char *why)
{
    tell(name, why);
    exit(2);
}

/* Say when a fault begins or ends. `why` is NULL while there is none. */
static void track_fault(bool *known, const char *name, const char *why)
{
    if (*known != (why != NULL))
        tell(name, why ? why : "it works again");
    *known = why != NULL;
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
