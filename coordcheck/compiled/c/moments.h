/* The moments of the day at which a place is first scored: a few that serve every place, and some that suit this one.
 */
#pragma once

#include "curve.h"
#include "pull_in.h"

/* Under this inclination, the worst moment is much like any other. */
#define SLIGHT_INCLINATION_DEG 0.3
#define MOST_SWINGS 9
#define MOST_COMMON_MOMENTS (5 * MOST_SWINGS)
/* Four more for a place that is at times hidden, one on a crest for each swing, and one on the highest crest of all. */
#define MOST_MOMENTS (MOST_COMMON_MOMENTS + 4 + MOST_SWINGS + 1)
/* Stands for the angle of a crest, where there is none. */
#define NO_CREST -1.0
/* A smaller step in a pattern makes no crest. */
#define LEAST_STEP_DB 0.04

/* A place at a moment. */
typedef struct {
    Site site;
    Moment moment;
    Pose pose;
    double score_db;
} Probe;

typedef struct {
    const Sky *sky;
    const Curve *crested; /* The station's pattern, if θt can come to a crest of it under an inclination. */
    int swings, leads;    /* The common moments are each lead of the first swing, then of the next, and so on. */
    Moment moments[MOST_COMMON_MOMENTS];
    Pose poses[MOST_COMMON_MOMENTS];
} Day;

static inline Probe probe_at(const Sky *sky, Site site, Moment moment) {
    return (Probe){site, moment, pose_of(sky, stance_at(sky, moment)), 0};
}

static inline bool is_hidden(Ground ground, const Probe *probe) {
    return hidden_by(ground, &probe->pose, probe->site.at) > HORIZON_SLACK;
}

static inline double topocentric_of(const Probe *probe) {
    return topocentric_deg(view_from(probe->site.at, &probe->pose));
}

/* The angle at which a pattern jumps or peaks at the start of an arc, taken on its higher side; or `NO_CREST`.
 * If θt can come to it, it makes a ridge that is too narrow for a grid. */
static double crest_at(const Sky *sky, const Curve *station, Count arc) {
    const Arc *before = &station->arcs[arc - 1], *after = &station->arcs[arc];
    Span limits_deg = topocentric_limits_deg(sky), gain_dbi = after->at_start_dbi;
    if (after->start_deg <= limits_deg.least || after->start_deg >= limits_deg.most) return NO_CREST;
    if (gain_dbi.most - gain_dbi.least <= LEAST_STEP_DB)
        return !never_rises(before->law) && never_rises(after->law) ? after->start_deg : NO_CREST;
    return after->start_deg * (gain_on(station, arc, after->start_deg) < gain_dbi.most ? 1 - 1e-5 : 1 + 1e-5);
}

static inline double evenly(int n, int count) { return count > 1 ? 2.0 * n / (count - 1) - 1 : 0; }

/* There are more moments, the wider the excursions. `station` may be NULL. */
static void start_day(Day *day, const Sky *sky, const Curve *station) {
    double less_deg = less_inclined_deg(sky), more_deg = more_inclined_deg(sky);
    day->sky = sky, day->crested = NULL;
    for (Count arc = 1; more_deg && station && !day->crested && arc < station->count; arc++)
        if (crest_at(sky, station, arc) != NO_CREST) day->crested = station;
    day->swings = less_deg == 0 ? 1 : less_deg < 1 ? 3 : MOST_SWINGS;
    if (more_deg < SLIGHT_INCLINATION_DEG)
        day->leads = day->crested ? 3 : 1;
    else
        day->leads = sky->is_alone ? 2 : less_deg ? 5 : 9;
    for (int n = 0; n < day->swings * day->leads; n++) {
        day->moments[n] = (Moment){evenly(n / day->leads, day->swings), evenly(n % day->leads, day->leads), FACING};
        day->poses[n] = pose_of(sky, stance_at(sky, day->moments[n]));
    }
}

/* A place, and the side of a figure of eight that a satellite keeps to: 1 for the east, or −1. */
typedef struct {
    Vector place;
    double mean_deg, inclination_deg, toward_east;
} Sighting;

/* The cos ψ of the satellite, as `swing` takes it from south to north. */
static double cos_psi_at(Sighting sighting, double swing) {
    double north_deg = sighting.inclination_deg * sin(swing * PI / 2);
    double aside_deg = sighting.toward_east * figure_eight_offset_deg(sighting.inclination_deg, north_deg);
    return dot(sighting.place, toward(north_deg, sighting.mean_deg + aside_deg));
}

/* The swing at which it stands highest, or near enough if it is then over a horizon. That is close to its nearest
 * latitude, or to where its figure is widest. */
static double highest_swing(Sighting sighting, double horizon) {
    if (sighting.inclination_deg == 0) return 0;
    double nearest_deg = degrees(atan2(sighting.place.z, dot(sighting.place, toward(0, sighting.mean_deg))));
    double swing = asin(clipped(nearest_deg / sighting.inclination_deg, -1, 1)) * 2 / PI;
    double highest = cos_psi_at(sighting, swing), widest = copysign(0.5, sighting.place.z);
    if (highest < horizon && cos_psi_at(sighting, widest) > highest) highest = cos_psi_at(sighting, swing = widest);
    double most_gained = squared(radians(sighting.inclination_deg));
    for (double step = 0.25; step > 0.01 && highest < horizon && highest + step * most_gained > horizon; step /= 2) {
        double middle = swing;
        for (int way = -1; way <= 1; way += 2) {
            double tried = clipped(middle + way * step, -1, 1), cos_psi = cos_psi_at(sighting, tried);
            if (cos_psi > highest) highest = cos_psi, swing = tried;
        }
    }
    return swing;
}

/* When both satellites stand highest for a place. */
static Moment highest_moment(const Sky *sky, Ground ground, Site site, Flank flank) {
    double own_deg = sky->satellites[OWN].longitude_deg, swings[2], north_deg[2];
    double gap_deg = sky->drifted_deg[OTHER] - sky->drifted_deg[OWN];
    double toward_east = copysign(1, sky->is_alone ? wrapped_deg(site.east_deg - own_deg) : gap_deg);
    for (int side = OWN; side <= OTHER; side++) {
        double inclination_deg = sky->satellites[side].inclination_deg;
        double its_way = flank != FACING ? flank : side == OWN ? toward_east : -toward_east;
        Sighting sighting = {site.at, own_deg + sky->drifted_deg[side], inclination_deg, its_way};
        swings[side] = highest_swing(sighting, horizon_of(ground, side));
        if (sky->is_alone) return (Moment){swings[OWN], toward_east, FACING};
        north_deg[side] = inclination_deg * sin(swings[side] * PI / 2);
    }
    int roving = roving_side(sky);
    double lead = (north_deg[roving] - north_deg[!roving]) / (less_inclined_deg(sky) + more_inclined_deg(sky));
    return (Moment){swings[!roving], lead, flank};
}

static inline Probe half_way(const Sky *sky, const Probe *first, const Probe *second) {
    Moment a = first->moment, b = second->moment;
    return probe_at(sky, first->site, (Moment){(a.swing + b.swing) / 2, (a.lead + b.lead) / 2, a.flank});
}

/* For a place that does not see both all day, and perhaps at none of the common moments: when they stand highest, and
 * when they are as nearly level, and so as close, as they come while it sees them. Returns how many probes it wrote. */
static int while_in_sight(const Sky *sky, Ground ground, Site site, Flank flank, Probe *probes) {
    Probe seen = probes[0] = probe_at(sky, site, highest_moment(sky, ground, site, flank));
    if (sky->is_alone || is_hidden(ground, &seen)) return 1;
    Probe level = probes[1] = probe_at(sky, site, (Moment){seen.moment.swing, 0, flank});
    if (!is_hidden(ground, &level)) return 2;
    for (int round = 0; round < 8; round++) {
        Probe middle = half_way(sky, &seen, &level);
        *(is_hidden(ground, &middle) ? &level : &seen) = middle;
    }
    probes[1] = seen;
    return 2;
}

/* Where a place lies beyond both satellites, and their figures of eight have some width. */
static Flank flank_toward(const Sky *sky, Site site) {
    if (sky->is_alone || more_inclined_deg(sky) < SLIGHT_INCLINATION_DEG) return FACING;
    double east_deg = site.east_deg - sky->satellites[OWN].longitude_deg;
    bool east_of_own = wrapped_deg(east_deg - sky->drifted_deg[OWN]) > 0;
    bool east_of_other = wrapped_deg(east_deg - sky->drifted_deg[OTHER]) > 0;
    return east_of_own != east_of_other ? FACING : east_of_own ? EAST : WEST;
}

/* When θt passes the highest crest between its ends among some probes, if that is over the gain at both ends.
 * Returns whether there is one. */
static bool on_highest_crest(const Day *day, Ground ground, const Probe *probes, int count, Probe *found) {
    const Curve *station = day->crested;
    const Probe *nearest = NULL, *furthest = NULL;
    Span angle_deg = {INFINITY, -INFINITY};
    for (const Probe *probe = probes; probe < probes + count; probe++) {
        if (is_hidden(ground, probe)) continue;
        double here_deg = topocentric_of(probe);
        if (here_deg < angle_deg.least) angle_deg.least = here_deg, nearest = probe;
        if (here_deg > angle_deg.most) angle_deg.most = here_deg, furthest = probe;
    }
    if (nearest == furthest) return false;
    double top_dbi = larger(curve_gain(station, angle_deg.least), curve_gain(station, angle_deg.most));
    Count top = 0, last = arc_at(station, angle_deg.most);
    for (Count arc = arc_at(station, angle_deg.least) + 1; arc <= last; arc++)
        if (station->arcs[arc].at_start_dbi.most > top_dbi) top_dbi = station->arcs[top = arc].at_start_dbi.most;
    if (!top) return false;
    Probe under = *nearest, over = *furthest;
    for (int round = 0; round < 20; round++) {
        Probe middle = half_way(day->sky, &under, &over);
        *(topocentric_of(&middle) < station->arcs[top].start_deg ? &under : &over) = middle;
    }
    bool is_under = curve_gain(station, topocentric_of(&under)) > curve_gain(station, topocentric_of(&over));
    *found = is_under ? under : over;
    return true;
}

/* Writes up to `MOST_MOMENTS` probes, and returns how many. */
static int through_the_day(const Day *day, Ground ground, Site site, Probe *probes) {
    int count = day->swings * day->leads;
    for (int n = 0; n < count; n++) probes[n] = (Probe){site, day->moments[n], day->poses[n], 0};
    if (more_inclined_deg(day->sky) == 0) return count;
    bool is_ever_hidden = false;
    for (int n = 0; n < count && !is_ever_hidden; n++) is_ever_hidden = is_hidden(ground, &probes[n]);
    if (is_ever_hidden) {
        Flank flank = flank_toward(day->sky, site);
        count += while_in_sight(day->sky, ground, site, FACING, probes + count);
        if (flank != FACING) count += while_in_sight(day->sky, ground, site, flank, probes + count);
    }
    if (!day->crested || !on_highest_crest(day, ground, probes, count, &probes[count])) return count;
    count++;
    /* The ranges change with the swing, so a lower crest may count for more at another. */
    for (int swing = 0; day->swings > 1 && swing < day->swings; swing++)
        count += on_highest_crest(day, ground, probes + swing * day->leads, day->leads, &probes[count]);
    return count;
}
