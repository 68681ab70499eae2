/* An elliptical beam: its gain in a direction, and bounds on that over a cone of directions. */
#pragma once

#include "geometry.h"
#include "pattern.h"

/* Off-axis angle and bearing, used as plane coordinates, lengthen an arc by θ/sin θ: under this across the Earth. */
#define POLAR_STRETCH 1.016

typedef struct {
    const Pattern *pattern;
    double major_deg, minor_deg;
    Angle orientation;
    Vector boresight;          /* On the ground. */
    Vector axis, major, minor; /* As the satellite sees them. */
} Ellipse;

static inline void aim_from(Ellipse *ellipse, Angle satellite) {
    Vector axis = direction_to_place(ellipse->boresight, satellite);
    double flat = sqrt(axis.x * axis.x + axis.y * axis.y);
    Vector level = {-axis.y / flat, axis.x / flat, 0}, upright = cross(axis, level);
    ellipse->axis = axis;
    ellipse->major = mixed(ellipse->orientation.cos, level, ellipse->orientation.sin, upright);
    ellipse->minor = mixed(ellipse->orientation.cos, upright, -ellipse->orientation.sin, level);
}

/* In degrees, and in 3 dB widths of its own plane. */
typedef struct {
    double deg, u;
} OffAxis;

static inline OffAxis off_axis(const Ellipse *ellipse, Vector direction) {
    double along = squared(dot(direction, ellipse->major)), across = squared(dot(direction, ellipse->minor));
    double sine_squared = along + across + 1e-300;
    double angle_deg = degrees(atan2(sqrt(sine_squared), dot(direction, ellipse->axis)));
    double major = 1 / squared(ellipse->major_deg), minor = 1 / squared(ellipse->minor_deg);
    return (OffAxis){angle_deg, angle_deg * sqrt(major + (minor - major) * across / sine_squared)};
}

static inline double ellipse_gain(const Ellipse *ellipse, double peak_dbi, Vector direction) {
    OffAxis off = off_axis(ellipse, direction);
    return pattern_gain(ellipse->pattern, peak_dbi, off.u, off.deg / larger(off.u, 1e-300));
}

/* Over the directions within `turn_deg` of one. */
static inline Span ellipse_bounds(const Ellipse *ellipse, double peak_dbi, Vector direction, double turn_deg) {
    OffAxis off = off_axis(ellipse, direction);
    double u = off.u, step_deg = POLAR_STRETCH * turn_deg;
    double major = 1 / squared(ellipse->major_deg), minor = 1 / squared(ellipse->minor_deg);
    /* u² is major·a² + minor·b² in the plane of the beam, and this is half the length of its gradient. */
    double slope = sqrt(larger((major + minor) * u * u - major * minor * squared(off.deg), major * u * u));
    /* u is convex, so it lies above its tangent. */
    double least_u = larger(u - step_deg * slope / larger(u, 1e-150), (off.deg - turn_deg) / ellipse->major_deg);
    Span span = {clipped(least_u, 0, u), sqrt(u * u + 2 * slope * step_deg + minor * squared(step_deg))};
    /* These widths put the ends of u at the ends of the angle, the nearest and furthest from the 3 dB contour. */
    Span width_deg = {
        larger((off.deg - turn_deg) / larger(span.least, 0.5), ellipse->minor_deg),
        smaller((off.deg + turn_deg) / larger(span.most, 0.5), ellipse->major_deg),
    };
    return pattern_bounds(ellipse->pattern, peak_dbi, span, width_deg);
}

/* The most that the beam gives this far from its axis or further, in any plane. */
static inline double ellipse_ceiling(const Ellipse *ellipse, double peak_dbi, double off_axis_deg) {
    return pattern_ceiling(ellipse->pattern, peak_dbi, off_axis_deg / ellipse->major_deg, ellipse->major_deg);
}
