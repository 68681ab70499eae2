/* Straight segments in a plane: the nearest point of them, and whether they enclose a point.
 *
 * Those that follow each other along a line lie near each other. So halving their run makes a tree of small boxes. */
#pragma once

#include "numbers.h"

#define SEGMENTS_IN_A_LEAF 4

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point start, end;
} Segment;

typedef struct {
    Point low, high;
} Box;

/* A node of the tree, and the segments under it. */
typedef struct {
    Count node, first, count;
} Branch;

typedef struct {
    Count count;
    const Segment *all;
    Box boxes[]; /* Node 0 has them all, and node n has the halves 2n + 1 and 2n + 2. */
} Segments;

static inline Branch root_of(const Segments *segments) { return (Branch){0, 0, segments->count}; }
static inline Branch first_half(Branch b) { return (Branch){2 * b.node + 1, b.first, b.count / 2}; }
static inline Branch second_half(Branch b) {
    return (Branch){2 * b.node + 2, b.first + b.count / 2, b.count - b.count / 2};
}

static const Box EMPTY_BOX = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static inline Box box_with(Box box, Point point) {
    return (Box){{smaller(box.low.x, point.x), smaller(box.low.y, point.y)},
                 {larger(box.high.x, point.x), larger(box.high.y, point.y)}};
}

static inline double box_distance_squared(Box box, Point point) {
    return squared(larger(larger(box.low.x - point.x, point.x - box.high.x), 0)) +
           squared(larger(larger(box.low.y - point.y, point.y - box.high.y), 0));
}

static Box fill_boxes(Segments *segments, Branch branch) {
    Box box = EMPTY_BOX;
    if (branch.count > SEGMENTS_IN_A_LEAF) {
        Box second = fill_boxes(segments, second_half(branch));
        box = box_with(box_with(fill_boxes(segments, first_half(branch)), second.low), second.high);
    } else {
        for (Count n = branch.first; n < branch.first + branch.count; n++)
            box = box_with(box_with(box, segments->all[n].start), segments->all[n].end);
    }
    return segments->boxes[branch.node] = box;
}

EXPORT Segments *cc_segments(Count count, const Segment *all) {
    Count leaves = 1;
    while (leaves * SEGMENTS_IN_A_LEAF < count) leaves *= 2;
    Segments *segments = malloc(sizeof(Segments) + (2 * leaves - 1) * sizeof(Box));
    if (!segments) return NULL;
    segments->count = count;
    segments->all = all;
    fill_boxes(segments, root_of(segments));
    return segments;
}

static bool crosses_oddly(const Segments *segments, Branch branch, Point point) {
    Box box = segments->boxes[branch.node];
    if (point.y < box.low.y || point.y >= box.high.y || point.x > box.high.x) return false;
    if (branch.count > SEGMENTS_IN_A_LEAF)
        return crosses_oddly(segments, first_half(branch), point) !=
               crosses_oddly(segments, second_half(branch), point);
    bool is_odd = false;
    for (Count n = branch.first; n < branch.first + branch.count; n++) {
        Point a = segments->all[n].start, b = segments->all[n].end;
        if ((a.y > point.y) != (b.y > point.y)) is_odd ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return is_odd;
}

/* For closed rings: a ray from a point inside crosses them an odd number of times. One on an edge may go either way. */
static inline bool encloses(const Segments *segments, Point point) {
    return point.x >= segments->boxes[0].low.x && crosses_oddly(segments, root_of(segments), point);
}

/* The nearest point of the segments. `segment` is NULL if none was near enough. */
typedef struct {
    const Segment *segment;
    Point at;
    double distance_squared;
} Foot;

/* The square of a distance that is never less than the one in the plane. */
typedef double Measure(Point from, Point to);

static inline double plane_distance_squared(Point a, Point b) { return squared(a.x - b.x) + squared(a.y - b.y); }

static inline double length_of(const Segment *s) { return sqrt(plane_distance_squared(s->start, s->end)); }

static inline Point along(const Segment *segment, double share) {
    Point a = segment->start, b = segment->end;
    return share == 1 ? b : (Point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* How far along a segment its nearest point is, from 0 to 1. */
static inline double share_nearest(const Segment *segment, Point point) {
    Point a = segment->start, b = segment->end;
    double length_squared = plane_distance_squared(a, b);
    double reach = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
    return reach <= 0 ? 0 : reach >= length_squared ? 1 : reach / length_squared;
}

static void come_nearer(const Segments *segments, Branch branch, Point point, Measure *measure, Foot *foot) {
    if (branch.count <= SEGMENTS_IN_A_LEAF) {
        for (Count n = branch.first; n < branch.first + branch.count; n++) {
            const Segment *segment = &segments->all[n];
            Point at = along(segment, share_nearest(segment, point));
            double distance_squared = measure ? measure(point, at) : plane_distance_squared(point, at);
            if (distance_squared <= foot->distance_squared) *foot = (Foot){segment, at, distance_squared};
        }
        return;
    }
    Branch halves[2] = {first_half(branch), second_half(branch)};
    double gaps[2];
    for (int n = 0; n < 2; n++) gaps[n] = box_distance_squared(segments->boxes[halves[n].node], point);
    int nearer = gaps[1] < gaps[0];
    if (gaps[nearer] <= foot->distance_squared) come_nearer(segments, halves[nearer], point, measure, foot);
    if (gaps[!nearer] <= foot->distance_squared) come_nearer(segments, halves[!nearer], point, measure, foot);
}

/* Without a `measure`, distances are in the plane. */
static inline Foot nearest_within(const Segments *segments, Point point, double reach, Measure *measure) {
    Foot foot = {NULL, point, reach * reach};
    if (box_distance_squared(segments->boxes[0], point) <= foot.distance_squared)
        come_nearer(segments, root_of(segments), point, measure, &foot);
    return foot;
}

static inline double distance_to(const Segments *segments, Point point) {
    return sqrt(nearest_within(segments, point, INFINITY, NULL).distance_squared);
}
