/* The level whose highest value a search finds: at one place and moment, and bounded over a patch of ground. */
#pragma once

#include "beam.h"
#include "spread.h"

/* Beams count with their free-space loss at 1 MHz. A part that is NULL is left out.
 *
 *     score = other beam + station at θt − max(own beam, knee) − mask at the own satellite's elevation */
typedef struct {
    const Beam *other;
    const Curve *station;
    const Beam *own;
    double knee_db;
    const Curve *mask;
} Score;

EXPORT Score *cc_score(const Beam *other, const Curve *station, const Beam *own, double knee_db, const Curve *mask) {
    return copy_of(&(Score){other, station, own, knee_db, mask}, sizeof(Score));
}

/* The beams' gains toward a place, which are the same at every moment. */
typedef struct {
    double own_dbi, other_dbi;
} Gains;

static inline Gains gains_toward(const Score *score, Vector place) {
    return (Gains){score->own ? beam_gain(score->own, place) : 0, score->other ? beam_gain(score->other, place) : 0};
}

static inline double received_db(double gain_dbi, double range_km) {
    return gain_dbi - free_space_loss_db(1, range_km);
}

static inline double score_of(const Score *score, Gains gains, View view) {
    double level_db = 0;
    if (score->other) level_db += received_db(gains.other_dbi, view.range_km[OTHER]);
    if (score->station) level_db += curve_gain(score->station, topocentric_deg(view));
    if (score->own) level_db -= larger(received_db(gains.own_dbi, view.range_km[OWN]), score->knee_db);
    if (score->mask) level_db -= curve_gain(score->mask, elevation_deg(view.cos_psi[OWN]));
    return level_db;
}

/* Every bound holds for each place of the circle that sees both satellites, wherever in their spread they are. */
typedef struct {
    Circle circle;
    Span cos_psi[2], range_km[2];
} Patch;

/* False if no place of the circle sees both. The own satellite must stand at `least_cos_psi` or higher. */
static inline bool patch_of(Circle circle, const Spread *spread, double least_cos_psi, Patch *patch) {
    patch->circle = circle;
    for (int side = OWN; side <= OTHER; side++) {
        double horizon = (side == OWN ? least_cos_psi : HORIZON_COS_PSI) - HORIZON_SLACK;
        Span cos_psi =
            cosine_within(dot(circle.at, spread->middle[side]), angle_sum(circle.radius, spread->stray[side]));
        if (cos_psi.most < horizon) return false;
        cos_psi.least = larger(cos_psi.least, horizon);
        patch->cos_psi[side] = cos_psi;
        patch->range_km[side] = (Span){slant_range_km(cos_psi.most), slant_range_km(cos_psi.least)};
    }
    return true;
}

/* θt has sin²(θt/2) = ds²·(1 − q²)/(4·d1·d2), where q = (d1 − d2)/ds.
 *
 * The two ranges change almost together, so bounds on each alone say little of their difference. But d1² − d2² is in
 * proportion to how far the place lies along the line between the satellites, which a patch does bound. */
static inline double topocentric_from(double along, double sum_km, double product_km2, double between_km) {
    double range_squared_per_cos_psi = squared(slant_range_km(0)) - squared(slant_range_km(1));
    double q = clipped(along, 0, 1) * (range_squared_per_cos_psi / ORBIT_RADIUS_KM) / sum_km;
    return from_haversine_deg(squared(between_km) * (1 - q * q) / (4 * product_km2));
}

static inline double least_topocentric_deg(const Patch *patch, const Spread *spread) {
    Span own = patch->range_km[OWN], other = patch->range_km[OTHER];
    double along = fabs(dot(patch->circle.at, spread->line)) + radians(patch->circle.radius.deg) + spread->turn;
    double angle_deg =
        topocentric_from(along, own.least + other.least, own.most * other.most, spread->between_km.least);
    return larger(angle_deg, LEAST_TOPOCENTRIC_SHARE * spread->separation_deg.least);
}

static inline double most_topocentric_deg(const Patch *patch, const Spread *spread) {
    Span own = patch->range_km[OWN], other = patch->range_km[OTHER];
    double along = fabs(dot(patch->circle.at, spread->line)) - radians(patch->circle.radius.deg) - spread->turn;
    double angle_deg = topocentric_from(along, own.most + other.most, own.least * other.least, spread->between_km.most);
    return smaller(angle_deg, MOST_TOPOCENTRIC_SHARE * spread->separation_deg.most);
}

/* The most gain toward the other satellite, of a station that points at its own. */
static inline double most_station_dbi(const Curve *station, const Patch *patch, const Spread *spread) {
    double least_deg = least_topocentric_deg(patch, spread);
    Count arc = arc_at(station, least_deg);
    double gain_dbi = gain_on(station, arc, least_deg);
    if (never_rises(station->arcs[arc].law) && gain_dbi >= station->arcs[arc].later_dbi) return gain_dbi;
    return curve_bounds(station, (Span){least_deg, most_topocentric_deg(patch, spread)}).most;
}

static inline double most_received_db(const Beam *other, const Patch *patch) {
    return received_db(beam_bounds(other, patch->circle).most, patch->range_km[OTHER].least);
}

static inline double least_received_db(const Beam *own, const Patch *patch) {
    return received_db(beam_bounds(own, patch->circle).least, patch->range_km[OWN].most);
}

/* A level that the score does not pass in a patch. */
static inline double ceiling_of(const Score *score, const Patch *patch, const Spread *spread) {
    double level_db = 0;
    if (score->other) level_db += most_received_db(score->other, patch);
    if (score->station) level_db += most_station_dbi(score->station, patch, spread);
    if (score->own) level_db -= larger(least_received_db(score->own, patch), score->knee_db);
    if (score->mask) {
        Span cos_psi = patch->cos_psi[OWN];
        level_db -= curve_bounds(score->mask, (Span){elevation_deg(cos_psi.least), elevation_deg(cos_psi.most)}).least;
    }
    return level_db;
}
