"""The names of the levers of Table 1 of the MSS Handbook, Supplement 4, of their ratings and of their outcomes."""

from coordcheck.messages import InContext, Message

LEVERS = {
    "accepted-level": InContext("lever", "accepted interference"),
    "passbands": InContext("lever", "transponder passbands"),
    "polarization": InContext("lever", "polarization"),
    "carrier-plan": InContext("lever", "carrier frequency plan"),
    "beam-coverage": InContext("lever", "satellite antenna coverage"),
    "service-area": InContext("lever", "service area"),
    "station-antenna": InContext("lever", "earth-station antenna"),
    "station-power": InContext("lever", "earth-station e.i.r.p."),
    "satellite-power": InContext("lever", "satellite e.i.r.p."),
    "position": InContext("lever", "satellite position"),
    "schedule": InContext("lever", "operating schedule"),
    "carrier-cap": InContext("lever", "cap on one type of carrier"),
    "smallest-dish": InContext("lever", "smallest dish"),
}

RATINGS = {
    "L": InContext("rating", "low"),
    "L-M": InContext("rating", "low to moderate"),
    "M": InContext("rating", "moderate"),
    "M-H": InContext("rating", "moderate to high"),
    "H": InContext("rating", "high"),
}

OUTCOMES = {
    "clears": InContext("outcome", "clears"),
    "clears-by-consent": InContext("outcome", "clears, if both agree"),
    "clears-ending": InContext("outcome", "clears, but ends a service"),
    "undecided": InContext("outcome", "leaves a band undecided"),
    "undecided-by-consent": InContext("outcome", "leaves a band undecided, even if both agree"),
    "undecided-ending": InContext("outcome", "leaves a band undecided, and ends a service"),
    "helps": InContext("outcome", "helps"),
    "helps-by-consent": InContext("outcome", "helps, if both agree"),
    "helps-ending": InContext("outcome", "helps, but ends a service"),
    "cannot-help": InContext("outcome", "cannot help"),
    "rejected": InContext("outcome", "rejected"),
    "not-computed": InContext("outcome", "not computed"),
}

# What is wrong where a rule fails, for those that a change most often touches.
FAULTS = {
    "ap5.coordination": Message("coordination is required"),
    "ap5.arc": Message("the satellites are inside the coordination arc"),
    "ap5.opening": Message("No. 9.41 allows a request for inclusion"),
    "ap5.plan-band": Message("the test of a Plan is not passed"),
    "ap30.affected": Message("a threshold of Appendix 30 is exceeded"),
    "ap30a.affected": Message("a threshold of Appendix 30A is exceeded"),
    "ap30b.affected": Message("an entry of Appendix 30B is affected"),
    "ap8.delta-t": Message("ΔT/T is over the limit"),
    "ci.margin": Message("C/I is under the protection ratio"),
    "ci.presumption": Message("the interference cannot be presumed harmless"),
    "mss.single-entry": Message("one network takes more than its share of the interference"),
    "mss.aggregate": Message("the total interference is over its allowance"),
    "mss.visibility": Message("a mobile station sees the other satellite"),
    "link.closure": Message("a carrier falls short of its C/N"),
    "link.closure-interference": Message("interference takes a carrier under its C/N"),
    "link.overall": Message("the service and feeder links together fall short of their C/N"),
}
