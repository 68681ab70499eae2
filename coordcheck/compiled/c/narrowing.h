/* Branch and bound over the ground: the tile with the highest bound is split, until no bound can matter. */
#pragma once

#include "score.h"
#include "tiles.h"

#define SMALLEST_HALF_DEG 1e-6
/* Out of sight, a level is this low or lower, but rises toward the horizon. */
#define OUT_OF_SIGHT_DB -1e6
/* Levels closer than this differ by rounding alone. The first of them wins, so that a tie always goes the same way. */
#define SAME_DB 1e-9
/* Bounds are rounded up to this many parts of a decibel, for the same reason. */
#define BOUND_PARTS 1e7
/* A bound takes longer the more faces the beams have. Past this many, a search is allowed fewer patches in proportion.
 */
#define PLAIN_FACES 64.0

/* A score over an area, with the satellites anywhere in a spread. */
typedef struct {
    const Area *area;
    double least_cos_psi;
    Score score;
    Spread spread;
} Problem;

/* −∞ where no place of the tile sees both satellites. */
static inline double bound_over(const Problem *problem, Tile tile) {
    Patch patch;
    if (!patch_of(circle_of(tile), &problem->spread, problem->least_cos_psi, &patch)) return -INFINITY;
    return ceiling_of(&problem->score, &patch, &problem->spread);
}

/* When a tile needs no splitting. */
typedef struct {
    double tolerance_db; /* Its bound is this near the best level, */
    double floor_db;     /* or is no higher than this, */
    bool gives_up;       /* or, with this, is over the best level by under half of what that is over the floor, */
    /* or is this near the bound on its middle alone. What remains then comes from the satellites' motion, which
     * splitting the ground cannot narrow. 0 for satellites that stay still. */
    double unsplittable_db;
    Count most_patches; /* After this many bounds, the search stops short and keeps the ceiling that it has reached. */
} Goal;

typedef struct {
    Tile tile;
    double bound_db;
    Count order;
} Open;

/* The level at a single place. */
typedef double Level(const void *context, Tile place);

typedef struct {
    const Problem *problem;
    Goal goal;
    Level *level;
    const void *context;
    Open *heap; /* The open tiles, with the highest bound first. */
    Count count, room, patches;
    double best_db;   /* The highest level at any place that was tried, */
    Tile best;        /* and that place, with the size of the tile that it stood for. */
    double closed_db; /* The highest bound of any tile that was closed. */
    bool stopped_short;
} Narrowing;

/* A level that no place passes; −∞ where none sees both satellites. */
static inline double narrowed_ceiling_db(const Narrowing *narrowing) {
    return narrowing->count ? larger(narrowing->closed_db, narrowing->heap[0].bound_db) : narrowing->closed_db;
}

/* The bound that a tile must beat to be split. */
static inline double limit_db(const Narrowing *narrowing) {
    Goal goal = narrowing->goal;
    if (narrowing->best_db == -INFINITY) return goal.floor_db;
    double slack_db =
        goal.gives_up ? larger(goal.tolerance_db, (narrowing->best_db - goal.floor_db) / 2) : goal.tolerance_db;
    return larger(goal.floor_db, narrowing->best_db + slack_db);
}

static inline void close_at(Narrowing *narrowing, double bound_db) {
    narrowing->closed_db = larger(narrowing->closed_db, bound_db);
}

static void close_all(Narrowing *narrowing) {
    narrowing->closed_db = narrowed_ceiling_db(narrowing);
    free(narrowing->heap);
    narrowing->heap = NULL;
    narrowing->count = narrowing->room = 0;
}

static inline bool comes_before(const Open *a, const Open *b) {
    return a->bound_db > b->bound_db || (a->bound_db == b->bound_db && a->order < b->order);
}

static bool has_room(Narrowing *narrowing) {
    if (narrowing->count < narrowing->room) return true;
    Count room = 2 * narrowing->room + 64;
    Open *heap = realloc(narrowing->heap, room * sizeof(Open));
    if (heap) narrowing->heap = heap, narrowing->room = room;
    return heap;
}

/* Bounds a tile, whose bound is known to be `known_db` at most, and keeps it open if it could matter. */
static void open_tile(Narrowing *narrowing, Tile tile, double known_db) {
    double bound_db = bound_over(narrowing->problem, tile);
    narrowing->patches++;
    if (bound_db == -INFINITY) return;
    bound_db = smaller(ceil(bound_db * BOUND_PARTS) / BOUND_PARTS, known_db);
    bool matters = bound_db > limit_db(narrowing);
    if (!matters || !has_room(narrowing)) {
        narrowing->stopped_short |= matters;
        close_at(narrowing, bound_db);
        return;
    }
    Open open = {tile, bound_db, narrowing->patches}, *heap = narrowing->heap;
    Count n = narrowing->count++;
    for (; n > 0 && comes_before(&open, &heap[(n - 1) / 2]); n = (n - 1) / 2) heap[n] = heap[(n - 1) / 2];
    heap[n] = open;
}

static Open take_highest(Narrowing *narrowing) {
    Open *heap = narrowing->heap, highest = heap[0], last = heap[--narrowing->count];
    Count n = 0;
    for (Count child = 1; child < narrowing->count; n = child, child = 2 * n + 1) {
        if (child + 1 < narrowing->count && comes_before(&heap[child + 1], &heap[child])) child++;
        if (!comes_before(&heap[child], &last)) break;
        heap[n] = heap[child];
    }
    heap[n] = last;
    return highest;
}

/* `under_deg` is the longitude from which the whole Earth is tiled. `close_all` frees what this allocates. */
static void start_narrowing(Narrowing *narrowing, double under_deg) {
    const Area *area = narrowing->problem->area;
    Score score = narrowing->problem->score;
    narrowing->goal.most_patches /= larger((face_count(score.own) + face_count(score.other)) / PLAIN_FACES, 1);
    narrowing->best_db = narrowing->closed_db = -INFINITY;
    for (Count n = 0; n < tile_count(area, &area->coarse); n++)
        open_tile(narrowing, tile_at(area, &area->coarse, n, under_deg), INFINITY);
}

/* `hidden` is how far a place is from seeing both satellites, in cos ψ. */
static inline double out_of_sight_db(double hidden) { return OUT_OF_SIGHT_DB * (1 + hidden); }

/* A place that is hidden all day does not stand for a tile that may hold the only corner of an island in sight. */
static inline bool may_hide_a_corner(Tile tile, double level_db) {
    double across = radians(3 * tile.half_deg);
    return !tile.is_inside && across > HORIZON_SLACK && level_db <= OUT_OF_SIGHT_DB &&
           level_db > out_of_sight_db(across);
}

static bool needs_splitting(const Narrowing *narrowing, const Open *open, Tile place, double level_db) {
    if (open->bound_db <= limit_db(narrowing) || open->tile.half_deg <= SMALLEST_HALF_DEG) return false;
    double unsplittable_db = narrowing->goal.unsplittable_db;
    if (!unsplittable_db || may_hide_a_corner(open->tile, level_db)) return true;
    return open->bound_db - bound_over(narrowing->problem, place) > unsplittable_db;
}

/* Tries a place in the highest tile, and splits the tile if it could still beat the best. */
static void work_on_highest(Narrowing *narrowing) {
    Open open = take_highest(narrowing);
    Tile place;
    if (!touches(narrowing->problem->area, &open.tile, &place)) return;
    double level_db = narrowing->level(narrowing->context, place);
    if (level_db > narrowing->best_db + SAME_DB) {
        narrowing->best_db = level_db;
        narrowing->best = (Tile){place.north_deg, place.east_deg, open.tile.half_deg, false};
    }
    if (!needs_splitting(narrowing, &open, place, level_db)) {
        close_at(narrowing, open.bound_db);
        return;
    }
    for (int quarter = 0; quarter < 4; quarter++) open_tile(narrowing, quarter_of(open.tile, quarter), open.bound_db);
}

/* Goes on until no tile is open, the ceiling is down to `enough_db`, or so many more patches have been bounded.
 * Pausing changes nothing of what follows. */
static void narrow(Narrowing *narrowing, double enough_db, Count patches) {
    Count first = narrowing->patches;
    while (narrowing->count && narrowing->heap[0].bound_db > limit_db(narrowing)) {
        if (narrowing->patches > narrowing->goal.most_patches) {
            narrowing->stopped_short = true;
            break;
        }
        if (narrowed_ceiling_db(narrowing) <= enough_db || narrowing->patches - first >= patches) return;
        work_on_highest(narrowing);
    }
    close_all(narrowing);
}
