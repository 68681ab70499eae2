/* A climb from samples: of a grid, of the edge of the ground in sight, and of the beams' landmarks. */
#pragma once

#include "climb.h"

#define SEED_GRID 14
#define FINEST_EDGE_STEP_DEG 0.25
#define WIDEST_EDGE_STEP_DEG 2.5
/* A beam lists its summits first. Those outside the ground still say where its edge is brightest. */
#define SUMMITS 8
/* A seed this far under the best is not followed. */
#define WITHIN_REACH_DB 4.0

typedef struct {
    Site site;
    int kind;
} Seed;

/* Seeds of one kind are followed with the same first reach, and only so many of them. */
typedef struct {
    double reach_deg;
    int most;
} Kind;

typedef struct {
    Climb *climb;
    Pose rest; /* The satellites as they cross the equator. */
    Seed *all;
    Count count, room;
} Seeds;

static void add_seed(Seeds *seeds, Site site, int kind) {
    if (seeds->count == seeds->room) {
        Seed *all = realloc(seeds->all, (2 * seeds->room + 256) * sizeof(Seed));
        seeds->climb->is_out_of_memory |= !all;
        if (!all) return;
        seeds->all = all, seeds->room = 2 * seeds->room + 256;
    }
    seeds->all[seeds->count++] = (Seed){site, kind};
}

/* Whether a place may see both satellites at some time of day, once it has moved by `step_deg`. */
static inline bool may_see(const Seeds *seeds, Site site, double step_deg) {
    double reach = radians(step_deg + STRAY_PER_INCLINATION * more_inclined_deg(seeds->climb->sky));
    return hidden_by(seeds->climb->ground, &seeds->rest, site.at) <= reach + HORIZON_SLACK;
}

/* One that is just out of sight moves to where the edge meets the horizon. */
static void add_edge_of_area(Seeds *seeds, double step_deg, int kind) {
    Ground ground = seeds->climb->ground;
    Point last = {INFINITY, INFINITY};
    for (const Segment *segment = ground.area->edge->all; segment < ground.area->edge->all + ground.area->edge->count;
         segment++) {
        Count steps = ceil(sqrt(plane_distance_squared(segment->start, segment->end)) / step_deg);
        for (Count n = 0; n < steps; n++) {
            double share = (double)n / steps;
            bool is_crowded = plane_distance_squared(along(segment, share), last) < squared(step_deg / 2);
            Site site = site_along(ground.area, segment, share);
            if (!may_see(seeds, site, step_deg)) continue;
            if (!may_see(seeds, site, 0)) site = slid_to_horizon(ground, &seeds->rest, segment, share);
            if (is_crowded || !may_see(seeds, site, 0)) continue;
            add_seed(seeds, site, kind);
            last = along(segment, share);
        }
    }
}

/* The parts of both horizons that are in the area, with their ends where they cross. */
static void add_horizons(Seeds *seeds, const Pose *pose, double step_deg, int kind) {
    Ground ground = seeds->climb->ground;
    double own_deg = seeds->climb->sky->satellites[OWN].longitude_deg;
    for (int side = OWN; side <= OTHER; side++) {
        Vector at = pose->at[side], east = {-at.y, at.x, 0};
        east = scaled(east, 1 / sqrt(dot(east, east)));
        double horizon = horizon_of(ground, side), radius = sine_from(horizon);
        int steps = 4 * (int)larger(ceil(90 * radius / step_deg), 1);
        for (int n = 0; n < steps; n++) {
            Angle bearing = angle_of(360.0 * n / steps);
            Vector place = mixed(horizon, at, radius, mixed(bearing.cos, cross(at, east), bearing.sin, east));
            if (hidden_by(ground, pose, place) > ON_HORIZON) continue;
            Site site = site_toward(place, own_deg);
            if (in_shape(ground.area, site)) add_seed(seeds, site, kind);
        }
    }
    for (int pole = 1; pole >= -1; pole -= 2) {
        Site site = site_toward(into_sight(ground, pose, (Vector){0, 0, pole}), own_deg);
        if (hidden_by(ground, pose, site.at) <= HORIZON_SLACK && in_shape(ground.area, site))
            add_seed(seeds, site, kind);
    }
}

static void add_edges(Seeds *seeds, double step_deg, int kind) {
    Climb *climb = seeds->climb;
    if (!climb->ground.area->is_everywhere) add_edge_of_area(seeds, step_deg, kind);
    add_horizons(seeds, &seeds->rest, larger(step_deg, FINEST_EDGE_STEP_DEG), kind);
    /* Inclined satellites see furthest from the two ends of their excursions. */
    for (int end = -1; end <= 1 && is_inclined(climb); end += 2) {
        Pose pose = pose_of(climb->sky, stance_at(climb->sky, (Moment){end, end}));
        add_horizons(seeds, &pose, WIDEST_EDGE_STEP_DEG, kind);
    }
}

/* East is counted from the own satellite. */
static Box box_of_seeds(const Seeds *seeds) {
    Box box = EMPTY_BOX;
    for (Count n = 0; n < seeds->count; n++) {
        Site site = seeds->all[n].site;
        box = box_with(box, (Point){wrapped_deg(site.east_deg - seeds->climb->sky->satellites[OWN].longitude_deg),
                                    site.north_deg});
    }
    return box;
}

static void add_if_on_ground(Seeds *seeds, Site site, int kind) {
    if (may_see(seeds, site, 0) && in_shape(seeds->climb->ground.area, site)) add_seed(seeds, site, kind);
}

static void add_grid(Seeds *seeds, Box box, int kind) {
    double own_deg = seeds->climb->sky->satellites[OWN].longitude_deg;
    for (int n = 0; n < SEED_GRID * SEED_GRID; n++) {
        double north_deg = box.high.y - (n / SEED_GRID + 0.5) / SEED_GRID * (box.high.y - box.low.y);
        double east_deg = box.low.x + (n % SEED_GRID + 0.5) / SEED_GRID * (box.high.x - box.low.x);
        add_if_on_ground(seeds, site_at(north_deg, own_deg + east_deg), kind);
    }
}

static void add_landmarks(Seeds *seeds, const Segments *landmarks, int kind) {
    for (Count n = 0; n < landmarks->count; n++) {
        Point place = landmarks->all[n].start;
        if (n < SUMMITS)
            add_seed(seeds, pulled_in(seeds->climb->ground, &seeds->rest, place.y, place.x), kind);
        else
            add_if_on_ground(seeds, site_at(place.y, place.x), kind);
    }
}

/* The best few of each kind, kept apart so that they climb different hills. `tops` is used up. */
static int choose_trials(const Seeds *seeds, const Kind *kinds, int kind_count, Probe *tops, Trial *trials) {
    double floor_db = best_of(tops, seeds->count)->score_db;
    floor_db = floor_db > OUT_OF_SIGHT_DB ? floor_db - WITHIN_REACH_DB : out_of_sight_db(1);
    int count = 0;
    for (int kind = 0; kind < kind_count; kind++) {
        for (int taken = 0; taken < kinds[kind].most && count < MOST_TRIALS; taken++) {
            const Probe *best = NULL;
            for (Count n = 0; n < seeds->count; n++)
                if (seeds->all[n].kind == kind && (!best || tops[n].score_db > best->score_db + SAME_DB))
                    best = &tops[n];
            if (!best || !(best->score_db >= floor_db)) break;
            Trial trial = trials[count++] = trial_from(*best, kinds[kind].reach_deg);
            for (Count n = 0; n < seeds->count; n++) {
                double east_deg = wrapped_deg(tops[n].site.east_deg - trial.top.site.east_deg);
                double apart_deg = larger(fabs(east_deg), fabs(tops[n].site.north_deg - trial.top.site.north_deg));
                if (seeds->all[n].kind == kind && apart_deg <= 2 * trial.reach_deg) tops[n].score_db = -INFINITY;
            }
        }
    }
    return count;
}

static void follow(const Seeds *seeds, const Kind *kinds, int kind_count, double crest_deg, Probe *best) {
    Climb *climb = seeds->climb;
    int moments = climb->moment_count;
    if (!seeds->count) return;
    Probe *probes = malloc(seeds->count * moments * sizeof(Probe));
    climb->is_out_of_memory |= !probes;
    if (!probes) return;
    for (Count n = 0; n < seeds->count; n++) {
        Site site = seeds->all[n].site;
        if (crest_deg != NO_CREST) {
            site = onto_angle(&seeds->rest, crest_deg, site, 6);
            site = pulled_in(climb->ground, &seeds->rest, site.north_deg, site.east_deg);
        }
        at_each_moment(climb, site, probes + n * moments);
    }
    score_all(climb, probes, seeds->count * moments, seed_slack(climb));
    for (Count n = 0; n < seeds->count; n++) probes[n] = *best_of(probes + n * moments, moments);
    Trial trials[MOST_TRIALS];
    int count = choose_trials(seeds, kinds, kind_count, probes, trials);
    free(probes);
    close_in(climb, trials, count, crest_deg, best);
}

/* The angle at which a pattern jumps or peaks at the start of an arc, taken on its higher side; or `NO_CREST`.
 * If θt can come to it, it makes a ridge that is too narrow for a grid, so the search also runs along it. */
static double crest_at(const Sky *sky, const Curve *station, Count arc) {
    double join_deg = station->arcs[arc].start_deg;
    Span limits_deg = topocentric_limits_deg(sky);
    if (join_deg <= limits_deg.least || join_deg >= limits_deg.most) return NO_CREST;
    double left_deg = join_deg * (1 - 1e-5), right_deg = join_deg * (1 + 1e-5);
    double left = curve_gain(station, left_deg), right = curve_gain(station, right_deg);
    bool peaks =
        left > curve_gain(station, join_deg * (1 - 1e-3)) && right > curve_gain(station, join_deg * (1 + 1e-3));
    return fabs(left - right) <= 0.04 && !peaks ? NO_CREST : left > right ? left_deg : right_deg;
}

static void climb_over_shape(Seeds *seeds, const List *landmarks, double finest_deg, const Curve *station,
                             Probe *best) {
    enum { GRID, EDGE, BEAMS };
    add_edges(seeds, WIDEST_EDGE_STEP_DEG, EDGE);
    if (!seeds->count) return;
    Box box = box_of_seeds(seeds);
    /* An area that is smaller than a step may have had one sample only. */
    if (larger(box.high.x - box.low.x, box.high.y - box.low.y) < SEED_GRID * WIDEST_EDGE_STEP_DEG) {
        add_edges(seeds, FINEST_EDGE_STEP_DEG, EDGE);
        box = box_of_seeds(seeds);
    }
    double cell_deg = larger(larger(box.high.x - box.low.x, box.high.y - box.low.y), FINEST_EDGE_STEP_DEG) / SEED_GRID;
    double step_deg = smaller(clipped(3 * finest_deg, FINEST_EDGE_STEP_DEG, WIDEST_EDGE_STEP_DEG), cell_deg);
    if (step_deg < WIDEST_EDGE_STEP_DEG) {
        Count first = seeds->count;
        add_edges(seeds, step_deg, EDGE);
        if (seeds->count > first) memmove(seeds->all, seeds->all + first, (seeds->count -= first) * sizeof(Seed));
    }
    add_grid(seeds, box, GRID);
    int kind_count = BEAMS + landmarks->count;
    Kind kinds[kind_count];
    kinds[GRID] = (Kind){cell_deg, 2};
    kinds[EDGE] = (Kind){1.5 * step_deg, 3};
    for (int kind = BEAMS; kind < kind_count; kind++) {
        kinds[kind] = (Kind){2 * step_deg, 3};
        add_landmarks(seeds, landmarks->items[kind - BEAMS], kind);
    }
    follow(seeds, kinds, kind_count, NO_CREST, best);
    for (Count arc = 1; station && arc < station->count; arc++) {
        double crest_deg = crest_at(seeds->climb->sky, station, arc);
        if (crest_deg != NO_CREST) follow(seeds, kinds, kind_count, crest_deg, best);
    }
}

/* `landmarks` has the `Segments` of each beam, as points. `finest_deg` is the least over which one falls by 3 dB. */
static void climb_from_samples(Climb *climb, const List *landmarks, double finest_deg, const Curve *station,
                               Probe *best) {
    const Area *area = climb->ground.area;
    Seeds seeds = {.climb = climb, .rest = pose_of(climb->sky, stance_at(climb->sky, (Moment){0, 0}))};
    for (Count n = 0; n < area->point_count; n++) add_seed(&seeds, site_at(area->points[n].y, area->points[n].x), 0);
    follow(&seeds, &(Kind){0, 4}, 1, NO_CREST, best);
    seeds.count = 0;
    if (has_shape(area)) climb_over_shape(&seeds, landmarks, finest_deg, station, best);
    free(seeds.all);
}
