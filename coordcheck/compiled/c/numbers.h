/* Small helpers for numbers, angles and vectors. */
#pragma once

#include "calls.h"

#define PI 3.14159265358979323846

static inline double larger(double a, double b) { return a > b ? a : b; }
static inline double smaller(double a, double b) { return a < b ? a : b; }
static inline double clipped(double value, double least, double most) { return smaller(larger(value, least), most); }
static inline double squared(double value) { return value * value; }
static inline double radians(double angle_deg) { return angle_deg * (PI / 180); }
static inline double degrees(double angle) { return angle * (180 / PI); }

/* The same direction, in [-180, 180). An angle that is there already keeps every digit. */
static inline double wrapped_deg(double angle_deg) {
    return -180 <= angle_deg && angle_deg < 180 ? angle_deg : angle_deg - 360 * floor((angle_deg + 180) / 360);
}

/* Bounds on a value. */
typedef struct {
    double least, most;
} Span;

/* An angle with its cosine and sine, which spare most of the trigonometry in the bounds. */
typedef struct {
    double deg, cos, sin;
} Angle;

static inline Angle angle_of(double angle_deg) {
    if (angle_deg == 0) return (Angle){0, 1, 0};
    return (Angle){angle_deg, cos(radians(angle_deg)), sin(radians(angle_deg))};
}

static inline Angle angle_sum(Angle a, Angle b) {
    return (Angle){a.deg + b.deg, a.cos * b.cos - a.sin * b.sin, a.sin * b.cos + a.cos * b.sin};
}

static inline double sine_from(double cosine) { return sqrt(larger(1 - cosine * cosine, 0)); }

/* The cosine of an angle from 0° to 180°, as it moves by up to `reach` either way and stays between those. */
static inline Span cosine_within(double cosine, Angle reach) {
    if (reach.deg == 0) return (Span){cosine, cosine};
    if (reach.deg >= 180) return (Span){-1, 1};
    double along = cosine * reach.cos, across = sine_from(cosine) * reach.sin;
    return (Span){cosine <= -reach.cos ? -1 : along - across, cosine >= reach.cos ? 1 : along + across};
}

typedef struct {
    double x, y, z;
} Vector;

static inline double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline Vector scaled(Vector a, double factor) { return (Vector){a.x * factor, a.y * factor, a.z * factor}; }

/* p·a + q·b */
static inline Vector mixed(double p, Vector a, double q, Vector b) {
    return (Vector){p * a.x + q * b.x, p * a.y + q * b.y, p * a.z + q * b.z};
}

static inline Vector cross(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
