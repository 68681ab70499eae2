/* The whole library is one unit, so that the compiler can inline across its files. Each includes what it needs. */

#include "joins.h"
#include "outdone.h"
#include "overlaps.h"
#include "search.h"
#include "stretch.h"
