/* A climb from samples: of a grid, of the edge of the ground in sight, and of the beams' landmarks. */
#pragma once

#include "climb.h"

#define SEED_GRID 14
#define FINEST_EDGE_STEP_DEG 0.25
#define WIDEST_EDGE_STEP_DEG 2.5
/* A very long edge is sampled more coarsely. */
#define MOST_EDGE_STEPS 4000
/* A beam lists its summits first. Those outside the ground still say where its edge is brightest. */
#define SUMMITS 8
/* A seed this far under the best is not followed. */
#define WITHIN_REACH_DB 4.0
/* So many seeds are scored at once, which is one call of a score in Python. */
#define SEEDS_IN_A_BATCH 1024
/* A measured pattern may have hundreds of crests. Under an inclination each seed tries them through its day, and only
 * this many are followed over the ground. */
#define MOST_CRESTS 6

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
    const Segment *first = ground.area->edge->all, *end = first + ground.area->edge->count;
    double length_deg = 0;
    for (const Segment *segment = first; segment < end; segment++) length_deg += length_of(segment);
    step_deg = larger(step_deg, length_deg / MOST_EDGE_STEPS);
    Point last = {INFINITY, INFINITY};
    for (const Segment *segment = first; segment < end; segment++) {
        Count steps = ceil(length_of(segment) / step_deg);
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
        Pose pose = pose_of(climb->sky, stance_at(climb->sky, (Moment){end, end, FACING}));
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

/* The least score that is worth following. */
static double floor_of(const Probe *tops, Count count) {
    double best_db = best_of(tops, count)->score_db;
    return best_db > OUT_OF_SIGHT_DB ? best_db - WITHIN_REACH_DB : out_of_sight_db(1);
}

/* The best few of each kind, kept apart so that they climb different hills. `tops` is used up. */
static int choose_trials(const Seeds *seeds, const Kind *kinds, int kind_count, Probe *tops, Trial *trials) {
    double floor_db = floor_of(tops, seeds->count);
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

static Site seed_site(const Seeds *seeds, Count n, double crest_deg) {
    if (crest_deg == NO_CREST) return seeds->all[n].site;
    Site site = onto_angle(&seeds->rest, crest_deg, seeds->all[n].site, 6);
    return pulled_in(seeds->climb->ground, &seeds->rest, site.north_deg, site.east_deg);
}

/* Each seed at its worst moment, for the caller to free. NULL where there is no seed, or no memory. */
static Probe *tops_of(const Seeds *seeds, double crest_deg) {
    Climb *climb = seeds->climb;
    if (!seeds->count) return NULL;
    /* A compiled score gains nothing from a batch. */
    int batch = climb->callback ? smaller(seeds->count, SEEDS_IN_A_BATCH) : 1, ends[SEEDS_IN_A_BATCH + 1] = {0};
    Probe *tops = malloc((seeds->count + batch * MOST_MOMENTS) * sizeof(Probe));
    climb->is_out_of_memory |= !tops;
    for (Count first = 0; tops && first < seeds->count; first += batch) {
        Probe *probes = tops + seeds->count;
        int count = smaller(seeds->count - first, batch);
        for (int n = 0; n < count; n++) {
            Site site = seed_site(seeds, first + n, crest_deg);
            ends[n + 1] = ends[n] + through_the_day(&climb->day, climb->ground, site, probes + ends[n]);
        }
        score_all(climb, probes, ends[count]);
        for (int n = 0; n < count; n++) tops[first + n] = *best_of(probes + ends[n], ends[n + 1] - ends[n]);
    }
    return tops;
}

/* The satellites come as close south of the equator as north of it, so each summit has a twin. */
static inline Trial twin_of(const Sky *sky, const Probe *top, double reach_deg) {
    Probe twin = probe_at(sky, top->site, (Moment){-top->moment.swing, -top->moment.lead, top->moment.flank});
    twin.score_db = top->score_db;
    return trial_from(twin, reach_deg);
}

static void follow(const Seeds *seeds, const Kind *kinds, int kind_count, double crest_deg, Probe *best) {
    Probe *tops = tops_of(seeds, crest_deg);
    if (!tops) return;
    Trial trials[MOST_TRIALS];
    int count = choose_trials(seeds, kinds, kind_count, tops, trials);
    free(tops);
    close_in(seeds->climb, trials, count, crest_deg, best);
}

/* Single places have only their moments to climb. No other stands for one, so all that are within reach do. */
static void follow_points(const Seeds *seeds, Probe *best) {
    Probe *tops = tops_of(seeds, NO_CREST);
    if (!tops) return;
    keep_if_better(best, best_of(tops, seeds->count));
    double floor_db = floor_of(tops, seeds->count);
    for (Count n = 0; n < seeds->count && is_inclined(seeds->climb);) {
        Trial trials[MOST_TRIALS];
        int count = 0;
        for (; n < seeds->count && count + 2 <= MOST_TRIALS; n++) {
            if (!(tops[n].score_db >= floor_db)) continue;
            trials[count++] = trial_from(tops[n], 0);
            if (!seeds->climb->sky->is_alone) trials[count++] = twin_of(seeds->climb->sky, &tops[n], 0);
        }
        close_in(seeds->climb, trials, count, NO_CREST, best);
    }
    free(tops);
}

/* Runs along the ridges that the crests of a pattern make, those nearest to the best θt first. */
static void follow_crests(const Seeds *seeds, const Kind *kinds, int kind_count, const Curve *station, Probe *best) {
    double best_deg = best->score_db > OUT_OF_SIGHT_DB ? topocentric_of(best) : 0;
    Count below = arc_at(station, best_deg), above = below + 1;
    Count left = is_inclined(seeds->climb) ? MOST_CRESTS : station->count;
    while (left && (below > 0 || above < station->count)) {
        double down_deg = below > 0 ? best_deg - station->arcs[below].start_deg : INFINITY;
        double up_deg = above < station->count ? station->arcs[above].start_deg - best_deg : INFINITY;
        double crest_deg = crest_at(seeds->climb->sky, station, down_deg < up_deg ? below-- : above++);
        if (crest_deg == NO_CREST) continue;
        follow(seeds, kinds, kind_count, crest_deg, best);
        left--;
    }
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
    if (station) follow_crests(seeds, kinds, kind_count, station, best);
    if (is_inclined(seeds->climb) && !seeds->climb->sky->is_alone && best->score_db > OUT_OF_SIGHT_DB) {
        Trial twin = twin_of(seeds->climb->sky, best, kinds[EDGE].reach_deg);
        close_in(seeds->climb, &twin, 1, NO_CREST, best);
    }
}

/* `landmarks` has the `Segments` of each beam, as points. `finest_deg` is the least over which one falls by 3 dB. */
static void climb_from_samples(Climb *climb, const List *landmarks, double finest_deg, const Curve *station,
                               Probe *best) {
    const Area *area = climb->ground.area;
    Seeds seeds = {.climb = climb, .rest = pose_of(climb->sky, stance_at(climb->sky, (Moment){0, 0, FACING}))};
    for (Count n = 0; n < area->point_count; n++) add_seed(&seeds, site_at(area->points[n].y, area->points[n].x), 0);
    follow_points(&seeds, best);
    seeds.count = 0;
    if (has_shape(area)) climb_over_shape(&seeds, landmarks, finest_deg, station, best);
    free(seeds.all);
}
