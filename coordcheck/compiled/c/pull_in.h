/* Moving a trial place to a near one that is in the area and sees both satellites. That finds corners exactly. */
#pragma once

#include "sky.h"
#include "tiles.h"

/* Of cos ψ. A place this near a horizon is on it. */
#define ON_HORIZON 1e-12

/* Where a station may be. */
typedef struct {
    const Area *area;
    double least_cos_psi; /* Of the own satellite. */
} Ground;

static inline double horizon_of(Ground ground, int side) {
    return side == OWN ? ground.least_cos_psi : HORIZON_COS_PSI;
}

/* How far, in cos ψ, a place is from seeing a satellite. Negative where it does. */
static inline double short_of(Ground ground, const Pose *pose, int side, Vector place) {
    return horizon_of(ground, side) - dot(place, pose->at[side]);
}

static inline double hidden_by(Ground ground, const Pose *pose, Vector place) {
    return larger(short_of(ground, pose, OWN, place), short_of(ground, pose, OTHER, place));
}

/* Its longitude is within half a turn of `near_deg`. */
static inline Site site_toward(Vector at, double near_deg) {
    double north_deg = degrees(asin(clipped(at.z, -1, 1)));
    return (Site){north_deg, near_deg + wrapped_deg(degrees(atan2(at.y, at.x)) - near_deg), at};
}

static inline Point in_plane_of(const Area *area, Site site) {
    return (Point){wrapped_deg(site.east_deg - area->origin_deg), site.north_deg};
}

static inline bool in_shape(const Area *area, Site site) {
    return area->is_everywhere || encloses(area->edge, in_plane_of(area, site));
}

/* The nearest place that has a cos ψ of `horizon` toward a satellite. */
static inline Vector onto_horizon(Vector place, Vector satellite, double horizon) {
    Vector aside = mixed(1, place, -dot(place, satellite), satellite);
    double length = sqrt(dot(aside, aside));
    return length ? mixed(horizon, satellite, sine_from(horizon) / length, aside) : satellite;
}

/* The nearest place that sees both: on one horizon, or where the two cross. If there is none, it stays. */
static Vector into_sight(Ground ground, const Pose *pose, Vector place) {
    for (int side = OWN; side <= OTHER; side++) {
        if (short_of(ground, pose, side, place) <= 0) continue;
        Vector moved = onto_horizon(place, pose->at[side], horizon_of(ground, side));
        if (short_of(ground, pose, !side, moved) <= ON_HORIZON) return moved;
    }
    Vector own = pose->at[OWN], other = pose->at[OTHER], normal = cross(own, other);
    double cosine = dot(own, other), sine_squared = dot(normal, normal);
    if (sine_squared < 1e-20) return place;
    double p = ground.least_cos_psi, q = HORIZON_COS_PSI;
    Vector between = mixed((p - q * cosine) / sine_squared, own, (q - p * cosine) / sine_squared, other);
    double rest = 1 - dot(between, between);
    return rest < 0 ? place : mixed(1, between, copysign(sqrt(rest / sine_squared), dot(place, normal)), normal);
}

static inline Site site_along(const Area *area, const Segment *segment, double share) {
    Point point = along(segment, share);
    return site_at(point.y, point.x + area->origin_deg);
}

/* From a place on an edge of the area, along that edge to the horizon, by the secant method. */
static Site slid_to_horizon(Ground ground, const Pose *pose, const Segment *segment, double share) {
    Site site = site_along(ground.area, segment, share);
    double hidden = hidden_by(ground, pose, site.at);
    double share_before = share + (share < 0.5 ? 1e-4 : -1e-4);
    double hidden_before = hidden_by(ground, pose, site_along(ground.area, segment, share_before).at);
    for (int round = 0; round < 8 && fabs(hidden) > ON_HORIZON && hidden != hidden_before; round++) {
        double next = clipped(share - hidden * (share - share_before) / (hidden - hidden_before), 0, 1);
        share_before = share, hidden_before = hidden;
        share = next;
        site = site_along(ground.area, segment, share);
        hidden = hidden_by(ground, pose, site.at);
    }
    return site;
}

/* The result is always in the shape of the area. It may still be hidden, where nothing near it is in sight. */
static Site pulled_in(Ground ground, const Pose *pose, double north_deg, double east_deg) {
    Site site = site_at(clipped(north_deg, -90, 90), east_deg);
    if (hidden_by(ground, pose, site.at) > ON_HORIZON) site = site_toward(into_sight(ground, pose, site.at), east_deg);
    if (in_shape(ground.area, site)) return site;
    Foot foot = nearest_within(ground.area->edge, in_plane_of(ground.area, site), INFINITY, NULL);
    site = site_at(foot.at.y, foot.at.x + ground.area->origin_deg);
    double hidden = hidden_by(ground, pose, site.at);
    if (hidden <= ON_HORIZON) return site;
    Site slid = slid_to_horizon(ground, pose, foot.segment, share_nearest(foot.segment, foot.at));
    return hidden_by(ground, pose, slid.at) < hidden ? slid : site;
}

/* A place that is on a horizon, or at its corner with an edge of the area, moves with that to another moment. */
static Site carried_along(Ground ground, Site site, const Pose *before, const Pose *after) {
    if (hidden_by(ground, before, site.at) < -1e-9) return site;
    if (!ground.area->is_everywhere) {
        Foot foot = nearest_within(ground.area->edge, in_plane_of(ground.area, site), 1e-9, NULL);
        if (foot.segment) return slid_to_horizon(ground, after, foot.segment, share_nearest(foot.segment, foot.at));
    }
    int side = short_of(ground, before, OTHER, site.at) > short_of(ground, before, OWN, site.at) ? OTHER : OWN;
    return site_toward(onto_horizon(site.at, after->at[side], horizon_of(ground, side)), site.east_deg);
}

/* The place, moved by Newton's method toward the line on which θt has a value. */
static Site onto_angle(const Pose *pose, double angle_deg, Site site, int steps) {
    const double probe_deg = 1e-3, longest_deg = 20;
    for (int step = 0; step < steps; step++) {
        double here = topocentric_deg(view_from(site.at, pose));
        double east = topocentric_deg(view_from(toward(site.north_deg, site.east_deg + probe_deg), pose)) - here;
        double north = topocentric_deg(view_from(toward(site.north_deg + probe_deg, site.east_deg), pose)) - here;
        double scale = probe_deg * (angle_deg - here) / (east * east + north * north + 1e-24);
        scale *= longest_deg / larger(fabs(scale) * larger(fabs(east), fabs(north)), longest_deg);
        site = site_at(site.north_deg + scale * north, site.east_deg + scale * east);
    }
    return site;
}
