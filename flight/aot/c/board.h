/* What the main loop needs of a board. To port the program, implement this in one file. */
#ifndef BOARD_H
#define BOARD_H

#include "backsweep.h"

/* Wait up to timeout_us for bytes from the link, and return how many were read. */
int32_t board_read(uint8_t *bytes, int32_t room, int64_t timeout_us);
/* Send whole frames. Queue them or drop them rather than hold up the loop. */
void board_write(const uint8_t *bytes, int32_t count);

/* Microseconds of TAI since 2000-01-01T00:00:00 TAI. A constant error is corrected from the ground. */
int64_t board_clock_us(void);
int64_t board_uptime_ns(void);

/* The contents of slot 0 or 1, which each hold BACKSWEEP_MAX_SAVE_BYTES through a reset. */
const uint8_t *board_load(int32_t slot, int32_t *size);
/* Return only once the bytes are safely stored, or have failed to be. */
void board_store(int32_t slot, const uint8_t *bytes, int32_t size);

/* Replace the thruster's list of arcs. Their times count by the same clock as time_us. */
void board_thrust(const backsweep_thrust_command_t *command, int64_t time_us);
void board_thruster(backsweep_thruster_t *status);
/* Optional: all the Δv that the thruster had measured when its status was read. False if it is not known. */
bool board_delta_v(double *m_s);

_Noreturn void board_fail(const char *why);

/* In loop.c, for the board's own code. */
/* Call this from board_thrust if the thruster did not get the command. It is offered again at each step. */
void thrust_not_handed_over(void);
/* Call this from board_store if it failed. Thrust stops, and the save is asked for again at each step. */
void state_not_stored(void);
/* Call this with bytes that will never be sent, so that housekeeping counts their frames. */
void reports_dropped(const uint8_t *bytes, int32_t count);
bool parse_key(backsweep_boot_t *boot, const char *text, size_t size);
_Noreturn void run(backsweep_boot_t *boot, const char *board);

#endif
