/* Two satellites in their worst positions, and how a place on the ground sees them.
 *
 * One satellite is the station's own; the other is the one that it disturbs or is disturbed by. */
#pragma once

#include "geometry.h"

/* Seen from anywhere on the ground, two satellites are between these shares of their geocentric angle apart. */
#define LEAST_TOPOCENTRIC_SHARE 0.997
#define MOST_TOPOCENTRIC_SHARE 1.18
/* No part of a figure of eight is further from its middle than this many times the inclination. */
#define STRAY_PER_INCLINATION 1.1
/* Of cos ψ. A place this little past a horizon still counts, so that rounding never loses one that is on it. */
#define HORIZON_SLACK 2e-5
SHARE(LEAST_TOPOCENTRIC_SHARE);
SHARE(HORIZON_SLACK);

enum { OWN, OTHER };

typedef struct {
    double longitude_deg, tolerance_east_deg, tolerance_west_deg, inclination_deg;
} Satellite;

typedef struct {
    Satellite satellites[2];
    bool is_alone;         /* One satellite stays at its nominal longitude, and stands for both. */
    double drifted_deg[2]; /* The mean longitudes after station-keeping, east of the own one's nominal position. */
    double least_separation_deg;
} Sky;

/* The side of its figure of eight that each of two satellites is on. They are closest where they face each other, and
 * stand highest for a place that is east of both where both are on the east. */
typedef enum { WEST = -1, FACING, EAST } Flank;

/* The numbers run from −1 to 1. `swing` takes the less inclined satellite from south to north. `lead` sets the other
 * north or south of it, since the worst moments lie along the line where they are level. A filing does not give their
 * phase. */
typedef struct {
    double swing, lead;
    Flank flank;
} Moment;

/* Where the two are at one moment. East is counted from the own one's nominal position. */
typedef struct {
    double east_deg[2], north_deg[2];
} Stance;

static inline double less_inclined_deg(const Sky *sky) {
    return smaller(sky->satellites[OWN].inclination_deg, sky->satellites[OTHER].inclination_deg);
}

static inline double more_inclined_deg(const Sky *sky) {
    return larger(sky->satellites[OWN].inclination_deg, sky->satellites[OTHER].inclination_deg);
}

/* The satellite that a moment's `lead` moves. */
static inline int roving_side(const Sky *sky) {
    return sky->satellites[OWN].inclination_deg <= sky->satellites[OTHER].inclination_deg ? OTHER : OWN;
}

/* Moves each of two longitudes toward the other by its step: in full, or in proportion until they meet. */
static inline void approach(double east_deg[2], double own_step_deg, double other_step_deg) {
    double gap_deg = east_deg[OTHER] - east_deg[OWN];
    double share = clipped(gap_deg / larger(own_step_deg + other_step_deg, 1e-12), -1, 1);
    east_deg[OWN] += share * own_step_deg;
    east_deg[OTHER] -= share * other_step_deg;
}

/* Station-keeping takes each toward the other by its tolerance on that side. */
static inline void drift(const Satellite satellites[2], double east_deg[2]) {
    if (east_deg[OTHER] > east_deg[OWN])
        approach(east_deg, satellites[OWN].tolerance_east_deg, satellites[OTHER].tolerance_west_deg);
    else
        approach(east_deg, satellites[OWN].tolerance_west_deg, satellites[OTHER].tolerance_east_deg);
}

static Stance stance_at(const Sky *sky, Moment moment) {
    Stance stance = {{sky->drifted_deg[OWN], sky->drifted_deg[OTHER]}, {0, 0}};
    double less_deg = less_inclined_deg(sky), more_deg = more_inclined_deg(sky);
    if (more_deg == 0) return stance;
    double steady_deg = less_deg * sin(clipped(moment.swing, -1, 1) * PI / 2);
    if (sky->is_alone) {
        double aside_deg = clipped(moment.lead, -1, 1) * figure_eight_offset_deg(less_deg, steady_deg);
        return (Stance){{aside_deg, aside_deg}, {steady_deg, steady_deg}};
    }
    double own_deg = sky->satellites[OWN].inclination_deg, other_deg = sky->satellites[OTHER].inclination_deg;
    int roving = roving_side(sky);
    stance.north_deg[!roving] = steady_deg;
    stance.north_deg[roving] = clipped(steady_deg + moment.lead * (less_deg + more_deg), -more_deg, more_deg);
    double aside_deg[] = {figure_eight_offset_deg(own_deg, stance.north_deg[OWN]),
                          figure_eight_offset_deg(other_deg, stance.north_deg[OTHER])};
    if (moment.flank == FACING) approach(stance.east_deg, aside_deg[OWN], aside_deg[OTHER]);
    for (int side = OWN; side <= OTHER; side++) stance.east_deg[side] += moment.flank * aside_deg[side];
    return stance;
}

/* θg, the angle between the satellites at the centre of the Earth. */
static inline double separation_deg(Stance stance) {
    double east_deg = stance.east_deg[OTHER] - stance.east_deg[OWN];
    return geocentric_angle_deg(stance.north_deg[OWN], stance.north_deg[OTHER], east_deg);
}

/* Over the day, by shrinking grids of moments. The swing does nothing unless both are inclined. */
static double least_separation_deg(const Sky *sky) {
    if (more_inclined_deg(sky) == 0 || sky->is_alone) return fabs(sky->drifted_deg[OTHER] - sky->drifted_deg[OWN]);
    static const double scales[] = {0.5, 0.1, 0.01, 0.001};
    int swings = less_inclined_deg(sky) ? 10 : 0;
    Moment best = {0.5, 0, FACING};
    double least_deg = INFINITY;
    for (int round = 0; round < 4; round++) {
        Moment middle = best;
        for (int lead = -10; lead <= 10; lead++) {
            for (int swing = -swings; swing <= swings; swing++) {
                Moment moment = {middle.swing + scales[round] * swing / 10, middle.lead + scales[round] * lead / 5,
                                 FACING};
                double angle_deg = separation_deg(stance_at(sky, moment));
                if (angle_deg < least_deg) least_deg = angle_deg, best = moment;
            }
        }
    }
    return least_deg;
}

/* Bounds on θt, from any place and at any time. */
static inline Span topocentric_limits_deg(const Sky *sky) {
    double gap_deg = fabs(sky->drifted_deg[OTHER] - sky->drifted_deg[OWN]);
    return (Span){LEAST_TOPOCENTRIC_SHARE * sky->least_separation_deg,
                  MOST_TOPOCENTRIC_SHARE * (gap_deg + less_inclined_deg(sky) + more_inclined_deg(sky))};
}

/* A stance, ready to be looked at from many places. */
typedef struct {
    Vector at[2];
    double between_km;
} Pose;

static Pose pose_of(const Sky *sky, Stance stance) {
    Pose pose = {.between_km = satellite_distance_km(separation_deg(stance))};
    for (int side = OWN; side <= OTHER; side++)
        pose.at[side] = toward(stance.north_deg[side], sky->satellites[OWN].longitude_deg + stance.east_deg[side]);
    return pose;
}

typedef struct {
    double cos_psi[2], range_km[2], between_km;
} View;

static inline View view_from(Vector place, const Pose *pose) {
    double own = dot(place, pose->at[OWN]), other = dot(place, pose->at[OTHER]);
    return (View){{own, other}, {slant_range_km(own), slant_range_km(other)}, pose->between_km};
}

static inline double topocentric_deg(View view) {
    return topocentric_angle_deg(view.range_km[OWN], view.range_km[OTHER], view.between_km);
}

/* For Python: the last five fields of its `View`, a stride apart. */
static inline void write_view(View view, double *out, Count stride) {
    double fields[] = {view.cos_psi[OWN], view.cos_psi[OTHER], view.range_km[OWN], view.range_km[OTHER],
                       topocentric_deg(view)};
    for (int n = 0; n < 5; n++) out[n * stride] = fields[n];
}

EXPORT Satellite *cc_satellite(double longitude_deg, double east_deg, double west_deg, double inclination_deg) {
    return copy_of(&(Satellite){longitude_deg, east_deg, west_deg, inclination_deg}, sizeof(Satellite));
}

/* `other` is NULL for a search that concerns one satellite. */
EXPORT Sky *cc_sky(const Satellite *own, const Satellite *other) {
    Sky sky = {.satellites = {*own, other ? *other : *own}, .is_alone = !other};
    if (other) {
        double east_deg = wrapped_deg(other->longitude_deg - own->longitude_deg);
        /* Half a turn apart, they can close in either way round. */
        double eastward_deg = own->tolerance_east_deg + other->tolerance_west_deg;
        if (east_deg == -180 && eastward_deg > own->tolerance_west_deg + other->tolerance_east_deg) east_deg = 180;
        sky.drifted_deg[OTHER] = east_deg;
        drift(sky.satellites, sky.drifted_deg);
    }
    sky.least_separation_deg = least_separation_deg(&sky);
    return copy_of(&sky, sizeof(Sky));
}

KERNEL(sky_summary) {
    const Sky *sky = subject;
    Span limits_deg = topocentric_limits_deg(sky);
    out[0] = sky->drifted_deg[OWN], out[1] = sky->drifted_deg[OTHER], out[2] = sky->least_separation_deg;
    out[3] = limits_deg.least, out[4] = limits_deg.most;
}

KERNEL(sky_stance) {
    Stance stance = stance_at(subject, (Moment){in[0], in[1], FACING});
    out[0] = stance.east_deg[OWN], out[1] = stance.north_deg[OWN];
    out[2] = stance.east_deg[OTHER], out[3] = stance.north_deg[OTHER];
}

/* A lower bound on the range to the other satellite from within a circle: its latitude, longitude and radius.
 * +∞ where that is out of sight all day, or no place sees both. */
KERNEL(least_range_km) {
    const Sky *sky = subject;
    double horizon = HORIZON_COS_PSI - HORIZON_SLACK;
    double cos_psi = toward(in[0], in[1] - sky->satellites[OWN].longitude_deg - sky->drifted_deg[OTHER]).x;
    Angle reach = angle_of(in[2] + STRAY_PER_INCLINATION * sky->satellites[OTHER].inclination_deg);
    double highest = cosine_within(cos_psi, reach).most;
    bool in_sight = highest >= horizon && sky->least_separation_deg <= 2 * degrees(acos(horizon));
    out[0] = in_sight ? slant_range_km(highest) : INFINITY;
}

/* From a latitude and a longitude, and a stance as `sky_stance` gives it. */
KERNEL(sky_view) {
    Pose pose = pose_of(subject, (Stance){{in[2], in[4]}, {in[3], in[5]}});
    write_view(view_from(toward(in[0], in[1]), &pose), out, 1);
}
