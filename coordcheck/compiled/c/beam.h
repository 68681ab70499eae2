/* A satellite beam's gain toward a place, and bounds on it over a circle of ground. `geo/footprints/` makes the beams.
 */
#pragma once

#include "ellipse.h"
#include "relief.h"

/* For each radian that the satellite moves, the beam's axes turn by under 1.22 rad, and the range to its boresight
 * changes by under 0.18 of the least range. So a place that is a chord c from the boresight shifts in the beam by under
 * 1.4 c over the least range. A step on the ground that is this many times c is sure to be allowed as great a shift. */
#define GROUND_SHIFT (1.4 * NADIR_STRETCH / LIMB_SINE)

typedef struct Beam Beam;

/* The envelope of a beam over every pointing in an area of the view. */
typedef struct {
    const Beam *base;
    const Segments *aims;
    const Segments *marks;   /* The allowed points, and points along the edge of the area. */
    double half_spacing_deg; /* Between the marks on the edge. */
    const Curve *roll_off;   /* In dB under the peak, against the off-axis angle. NULL where the base is an ellipse. */
} Steering;

struct Beam {
    enum { UNIFORM, ELLIPSE, CONTOURS, STEERABLE } kind;
    double peak_dbi;
    Angle satellite;
    double reach_deg; /* How far from that longitude the satellite of an ellipse may be, in its bounds. */
    union {
        Ellipse ellipse;
        const Relief *relief;
        Steering steering;
    };
};

/* The beam of a satellite that is within `reach_deg` of a longitude. Only an ellipse moves with it. */
static inline Beam beam_moved(const Beam *beam, double longitude_deg, double reach_deg) {
    Beam moved = *beam;
    if (moved.kind == ELLIPSE) {
        moved.satellite = angle_of(longitude_deg);
        moved.reach_deg = reach_deg;
        aim_from(&moved.ellipse, moved.satellite);
    }
    return moved;
}

/* The plane of the east and north direction cosines, scaled to degrees, as in `geo/view.py`. */
static inline Point in_view(Vector direction) { return (Point){degrees(direction.y), degrees(direction.z)}; }

static double chord_squared_in_view(Point a, Point b) {
    double unit_squared = squared(degrees(1));
    double depth = sqrt(unit_squared - a.x * a.x - a.y * a.y) - sqrt(unit_squared - b.x * b.x - b.y * b.y);
    return plane_distance_squared(a, b) + depth * depth;
}

/* The angle to the nearest mark. It changes by no more than the direction turns. */
static double to_mark_deg(const Steering *steering, Point point) {
    Foot foot = nearest_within(steering->marks, point, INFINITY, chord_squared_in_view);
    return from_haversine_deg(foot.distance_squared * squared(radians(0.5)));
}

/* The least that the angle to the edge can be, since it may pass nearest half-way between two marks. */
static inline double to_edge_deg(const Steering *steering, double mark_deg) {
    return sqrt(squared(larger(mark_deg, steering->half_spacing_deg)) - squared(steering->half_spacing_deg));
}

/* The most that the base beam gives this far from its axis or further, however it is turned. */
static double rolled_off_dbi(const Beam *beam, double off_axis_deg) {
    const Steering *steering = &beam->steering;
    if (steering->roll_off) return beam->peak_dbi + curve_gain(steering->roll_off, off_axis_deg);
    return ellipse_ceiling(&steering->base->ellipse, beam->peak_dbi, off_axis_deg);
}

static double beam_gain(const Beam *beam, Vector place) {
    if (beam->kind == UNIFORM) return beam->peak_dbi;
    Vector direction = direction_to_place(place, beam->satellite);
    if (beam->kind == ELLIPSE) return ellipse_gain(&beam->ellipse, beam->peak_dbi, direction);
    Point point = in_view(direction);
    if (beam->kind == CONTOURS) return beam->peak_dbi + relief_gain(beam->relief, point);
    const Steering *steering = &beam->steering;
    double off_axis_deg = encloses(steering->aims, point) ? 0 : to_edge_deg(steering, to_mark_deg(steering, point));
    return larger(rolled_off_dbi(beam, off_axis_deg), beam_gain(steering->base, place));
}

/* A circle over which the beam, from the middle of its reach, gives all that it gives over this one from anywhere. */
static Circle widened_for_reach(const Beam *beam, Circle circle) {
    double furthest = cosine_within(dot(circle.at, beam->ellipse.boresight), circle.radius).least;
    double chord = sqrt(larger(2 - 2 * furthest, 0));
    /* A place that is hidden from the middle position is given the horizon's gain, which is off by a second order. */
    double lowest = circle.at.x * beam->satellite.cos + circle.at.y * beam->satellite.sin - radians(circle.radius.deg);
    double hidden = clipped(LIMB_SINE - lowest, 0, radians(beam->reach_deg));
    return (Circle){circle.at, angle_of(circle.radius.deg + (GROUND_SHIFT * chord + hidden) * beam->reach_deg)};
}

/* No gain within the circle lies outside these. They close on the gain at its middle, unless the gain jumps there. */
static Span beam_bounds(const Beam *beam, Circle circle) {
    if (beam->reach_deg) circle = widened_for_reach(beam, circle);
    if (beam->kind == UNIFORM || circle.radius.deg == 0) {
        double gain_dbi = beam_gain(beam, circle.at);
        return (Span){gain_dbi, gain_dbi};
    }
    Vector direction = direction_to_place(circle.at, beam->satellite);
    double turn_deg = view_radius_deg(circle, beam->satellite);
    if (beam->kind == ELLIPSE) return ellipse_bounds(&beam->ellipse, beam->peak_dbi, direction, turn_deg);
    Point point = in_view(direction);
    if (beam->kind == CONTOURS) {
        Span gain_db = relief_bounds(beam->relief, point, turn_deg);
        return (Span){beam->peak_dbi + gain_db.least, beam->peak_dbi + gain_db.most};
    }
    const Steering *steering = &beam->steering;
    double mark_deg = to_mark_deg(steering, point);
    Span off_axis_deg = {to_edge_deg(steering, mark_deg - turn_deg), to_edge_deg(steering, mark_deg + turn_deg)};
    if (encloses(steering->aims, point)) off_axis_deg = (Span){0, turn_deg - to_edge_deg(steering, mark_deg)};
    Span base_dbi = beam_bounds(steering->base, circle);
    return (Span){larger(rolled_off_dbi(beam, off_axis_deg.most), base_dbi.least),
                  larger(rolled_off_dbi(beam, off_axis_deg.least), base_dbi.most)};
}

/* The faces that a gain or a bound may have to look through. `beam` may be NULL. */
static Count face_count(const Beam *beam) {
    if (beam && beam->kind == STEERABLE) return face_count(beam->steering.base);
    return beam && beam->kind == CONTOURS ? beam->relief->edges->count : 0;
}

EXPORT Beam *cc_uniform(double peak_dbi) {
    return copy_of(&(Beam){.kind = UNIFORM, .peak_dbi = peak_dbi}, sizeof(Beam));
}

EXPORT Beam *cc_ellipse(double peak_dbi, double satellite_deg, const Pattern *pattern, double north_deg,
                        double east_deg, double major_deg, double minor_deg, double orientation_deg) {
    Beam beam = {.kind = ELLIPSE, .peak_dbi = peak_dbi};
    beam.ellipse = (Ellipse){.pattern = pattern,
                             .major_deg = major_deg,
                             .minor_deg = minor_deg,
                             .orientation = angle_of(orientation_deg),
                             .boresight = toward(north_deg, east_deg)};
    beam = beam_moved(&beam, satellite_deg, 0);
    return copy_of(&beam, sizeof(Beam));
}

EXPORT Beam *cc_contours(double peak_dbi, double satellite_deg, const Relief *relief) {
    Beam beam = {.kind = CONTOURS, .peak_dbi = peak_dbi, .satellite = angle_of(satellite_deg), .relief = relief};
    return copy_of(&beam, sizeof(Beam));
}

EXPORT Beam *cc_steerable(const Beam *base, const Segments *aims, const Segments *marks, double half_spacing_deg,
                          const Curve *roll_off) {
    Beam beam = {.kind = STEERABLE, .peak_dbi = base->peak_dbi, .satellite = base->satellite};
    beam.steering = (Steering){base, aims, marks, half_spacing_deg, roll_off};
    return copy_of(&beam, sizeof(Beam));
}

KERNEL(beam_gain) { out[0] = beam_gain(subject, toward(in[0], in[1])); }

KERNEL(beam_bounds) {
    Span gain_dbi = beam_bounds(subject, (Circle){toward(in[0], in[1]), angle_of(in[2])});
    out[0] = gain_dbi.least, out[1] = gain_dbi.most;
}

/* From one position on the orbit toward another. */
KERNEL(ellipse_toward_satellite) {
    Beam beam = beam_moved(subject, in[0], 0);
    out[0] = ellipse_gain(&beam.ellipse, beam.peak_dbi, direction_to_satellite(in[1], in[0]));
}

/* The boresight, the major axis and the minor, one after the other. */
KERNEL(ellipse_axes) {
    const Ellipse *ellipse = &((const Beam *)subject)->ellipse;
    memcpy(out, (Vector[]){ellipse->axis, ellipse->major, ellipse->minor}, 3 * sizeof(Vector));
}
