/* Part of linux.c: the saved state, as two slots in one file. */

#define SLOT_BYTES 131072 /* fixed, so that a later release finds both slots; and no block holds parts of two */
#define STORE_PATIENCE_S 10
_Static_assert(BACKSWEEP_MAX_SAVE_BYTES <= SLOT_BYTES, "the saved state outgrew its slot");

static int state = -1;
static bool state_fails, state_was_used;

void board_fail(const char *why)
{
    fail_on("--state", why);
}

static bool is_blank(const uint8_t *slot)
{
    return (slot[0] == 0 || slot[0] == 0xFF) && !memcmp(slot, slot + 1, SLOT_BYTES - 1);
}

const uint8_t *board_load(int32_t slot, int32_t *size)
{
    static const uint8_t *both;
    if (state < 0)
        return NULL;
    if (!both && (both = mmap(NULL, 2 * SLOT_BYTES, PROT_READ, MAP_SHARED, state, 0)) == MAP_FAILED)
        fail_on("--state", strerror(errno));
    /* In flight the first step saves, so a file of ours that is blank has been wiped: offer it as damaged. */
    static const uint8_t wiped[] = "wiped";
    if (state_was_used && slot == 0 && is_blank(both) && is_blank(both + SLOT_BYTES))
        return *size = sizeof wiped, wiped;
    *size = SLOT_BYTES;
    return both + slot * SLOT_BYTES;
}

/* Storage that hangs would freeze the loop, so turn the thruster off and leave the rest to a supervisor. */
static void give_up(int signal_number)
{
    static const backsweep_thrust_command_t off;
    (void)signal_number;
    board_thrust(&off, board_clock_us());
    tell("--state", "storing it hangs, so thrust is stopped");
    _exit(2);
}

void board_store(int32_t slot, const uint8_t *bytes, int32_t size)
{
    if (state < 0)
        return;
    alarm(boot.keyed ? STORE_PATIENCE_S : 0);
    errno = ENOSPC; /* what a short write means */
    const bool stored = pwrite(state, bytes, (size_t)size, slot * SLOT_BYTES) == size && fdatasync(state) == 0;
    const char *why = stored ? NULL : strerror(errno);
    alarm(0);
    track_fault(&state_fails, "--state", why);
    if (!stored)
        state_not_stored();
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
    state_was_used = boot.keyed && status.st_size > 0;
    if (status.st_size != 2 * SLOT_BYTES)
        checked(ftruncate(state, 2 * SLOT_BYTES), path);
    posix_fallocate(state, 0, 2 * SLOT_BYTES); /* where it can be had, a disk that fills later does no harm */
    signal(SIGALRM, give_up);
}
