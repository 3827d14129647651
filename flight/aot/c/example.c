/* The planner alone, inside your own program:  cc example.c libbacksweep.a -o example */
#include <stdio.h>

#include "backsweep.h"

static backsweep_planner_t planner; /* too large for a small stack */

int main(void)
{
    backsweep_request_t *request = &planner.request;
    request->conjunction = (backsweep_conjunction_t){
        .primary = {{7078000, 0, 0}, {0, 4502.4, 6003.2}},
        .secondary = {{7078130, 0, 0}, {0, -6003.2, 4502.4}},
        .covariance_m2 = {.xx = 2500, .yy = 90000, .zz = 90000},
        .hbr_m = 20,
    };
    request->settings = (backsweep_settings_t){
        .accel_m_s2 = 3.75e-4, .pc = 1e-6, .horizon_orbits = 8, .nodes_per_orbit = 120};
    request->time_left_s = BACKSWEEP_UNLIMITED_S;

    if (backsweep_plan(&planner) != BACKSWEEP_STATUS_PLANNED)
        return 1;
    const backsweep_summary_t *summary = &planner.plan.summary;
    printf("start %.3f s before TCA; Pc %.3g becomes %.3g\n", summary->lead_time_s, summary->before.pc,
           summary->verified.pc);
    for (int i = planner.plan.burn.first; i < BACKSWEEP_MAX_SEGMENTS; i++) {
        const backsweep_segment_t *s = &planner.plan.burn.segments[i];
        printf("%.17g %.17g %.17g %.17g %.17g\n", s->start_s, s->end_s, s->direction_rtn.x, s->direction_rtn.y,
               s->direction_rtn.z);
    }
    return 0;
}
