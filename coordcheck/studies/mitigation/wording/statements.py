"""The message for each code that an `Amount` or a `Note` of a plan can have."""

from collections.abc import Callable, Mapping

from coordcheck.messages import Message, Words

Statement = Callable[[Mapping[str, Words]], Message]
"""Makes a message from the values that came with its code."""

CHANGES: dict[str, Statement] = {
    "density-cut": lambda values: Message("cut {subject} by {value} dB, to {to_dbw_hz} dBW/Hz", **values),
    "density-rise": lambda values: Message("raise {subject} by {value} dB, to {to_dbw_hz} dBW/Hz", **values),
    "frequency-shift": lambda values: Message(
        "shift {subject} by {value} MHz, from {from_mhz} to {to_mhz} MHz", **values
    ),
    "carrier-cap": lambda values: Message(
        "cap carrier {carrier} of {subject} at {to_dbw_hz} dBW/Hz, {value} dB lower", **values
    ),
    "dish-dropped": lambda values: Message("drop {station} from {subject}", **values),
    "isolation-counted": lambda values: Message(
        "count the {value} dB of isolation that {subject} has as filed", **values
    ),
    "band-given-up": lambda values: Message("give up {value} MHz of {subject}", **values),
    "station-pattern": lambda values: Message("hold {subject} to pattern {new}, not {old}", **values),
    "dish-size": lambda values: Message("enlarge {subject} from {from_m} to {value} m (+{gain_db} dB)", **values),
    "power-traded": lambda values: Message("feed {subject} {value} dB less, for the same e.i.r.p.", **values),
    "beam-sidelobes": lambda values: Message(
        "lower the side lobes of {subject} from {from_db} to {value} dB", **values
    ),
    "beam-pointing": lambda values: Message("turn {subject} by {value}°, to {latitude_deg} {longitude_deg}", **values),
    "area-dropped": lambda values: Message(
        "drop {value} % of the area of {subject}, on the side of {latitude_deg} {longitude_deg}", **values
    ),
    "satellite-move": lambda values: Message(
        "move by {value}°, to {satellite_deg}, which is {separation_deg}° away", **values
    ),
    "polarization": lambda values: Message("use {sense} on {subject}, for {value} dB of isolation", **values),
    "accept-delta-t": lambda values: Message("{subject} accepts a ΔT/T of {value} % ({excess_db} dB over)", **values),
    "accept-c-i": lambda values: Message("{subject} accepts a C/I of {value} dB ({excess_db} dB short)", **values),
    "hours-shared": lambda values: Message(
        "take turns in the {shared_mhz} MHz in conflict: {value} hours a day each, if split evenly", **values
    ),
}

COSTS: dict[str, Statement] = {
    "link-margin": lambda values: Message("{value} dB of margin on {subject}, leaving {margin_db} dB", **values),
    "link-short": lambda values: Message(
        "{value} dB of margin on {subject}, which is then {margin_db} dB short of its C/N", **values
    ),
    "link-shorter": lambda values: Message(
        "{value} dB of margin on {subject}, whose weakest carrier is {filed_db} dB short of its C/N as filed, and then "
        "{margin_db} dB",
        **values,
    ),
    "link-loss": lambda values: Message("{value} dB of C/N on {subject}, whose margin is not known", **values),
    "power-range": lambda values: Message("{value} dB off the top of the power range of {subject}", **values),
    "bandwidth-lost": lambda values: Message("{value} % of the bandwidth of {subject}", **values),
    "carrier-narrowed": lambda values: Message("{old} of {subject} narrows to {new}", **values),
    "carrier-displaced": lambda values: Message("carrier {carrier} of {subject} loses a fixed frequency", **values),
    "area-lost": lambda values: Message("up to {value} % of a service area", **values),
    "dish-lost": lambda values: Message("users of {subject} need the next size of dish", **values),
    "new-spectrum": lambda values: Message("{value} MHz to file anew", **values),
    "new-position": lambda _: Message("a new position to file"),
    "new-antennas": lambda _: Message("other earth-station antennas"),
    "noise-rise": lambda values: Message("up to {value} dB more noise in {subject}", **values),
    "protection-lost": lambda values: Message("up to {value} dB less protection for {subject}", **values),
    "hours-lost": lambda values: Message("{value} hours a day in that spectrum", **values),
}

REASONS: dict[str, Statement] = {
    "no-gain": lambda _: Message("It gains too little to be of use."),
    "lesser-case-gains": lambda values: Message(
        "The worst case stays, but the shortfall of {group} falls by {gain_db} dB.", **values
    ),
    "power-received": lambda _: Message("No cut cures the interference that is received."),
    "power-not-caused": lambda _: Message("These transmitters cause none of the excess."),
    "power-other-end": lambda _: Message("The other end of the victim's link is over the limit by itself."),
    "links-as-filed": lambda values: Message(
        "γ and T are left as filed; revise them for link {link} and any other whose gain changes.", **values
    ),
    "no-free-spectrum": lambda values: Message(
        "There is no room for {group} nearby, under the same rules and with its channels in order.", **values
    ),
    "ends-assumed": lambda values: Message(
        "{group} and {other} are taken to be the two ends of the same transponders.", **values
    ),
    "no-densest-carrier": lambda _: Message("No one type of carrier stands far enough over the others."),
    "no-smallest-dish": lambda _: Message("No group in conflict has a smallest typical dish that it could do without."),
    "no-time-sharing": lambda values: Message("{group} controls a satellite, so it cannot take turns.", **values),
    "round-the-clock": lambda values: Message(
        "{group} carries fixed-satellite or broadcasting traffic, which cannot stop for half the day.", **values
    ),
    "plan-agreement": lambda _: Message("The agreement must also cover the test of the Plan."),
    "isolation-applied": lambda _: Message("The senses are opposite, and their isolation is counted already."),
    "linear-polarization": lambda _: Message(
        "Appendix 8 credits no isolation between linear senses, even crossed ones. A figure for it can be agreed."
    ),
    "not-through-stations": lambda _: Message("The excess does not pass through this network's earth stations."),
    "not-through-beams": lambda _: Message("The excess does not pass through this network's footprints."),
    "station-no-gain": lambda _: Message("Neither a better reference pattern nor a larger dish gains anything."),
    "station-needs": lambda values: Message(
        "The stations as filed need about {needed_db} dB less gain toward the other satellite.", **values
    ),
    "beam-needs": lambda values: Message(
        "The beams as filed need about {needed_db} dB less gain toward the other network's stations.", **values
    ),
    "area-needs": lambda values: Message(
        "The area would have to draw back to where the other beam is about {needed_db} dB weaker.", **values
    ),
    "common-coverage": lambda _: Message("The two networks serve common ground."),
    "beam-not-ellipse": lambda values: Message("{beam} is not a fixed ellipse, so it takes a new design.", **values),
    "no-typical-stations": lambda _: Message(
        "The excess does not depend on where this network's typical stations stand."
    ),
    "area-no-gain": lambda _: Message("No cut of up to half the area gains anything; whole Regions are not cut."),
    "area-limit": lambda _: Message("No area is cut past its middle."),
    "no-separation": lambda values: Message(
        "No separation serves, up to the {furthest_deg}° that keeps the service in view.", **values
    ),
    "another-slot": lambda values: Message(
        "It would take a move of {move_deg}°, which is another slot. The command coordcheck slots looks for one.",
        **values,
    ),
    "plan-no-move": lambda values: Message(
        "No move of up to {furthest_deg}° clears the band under its Plan.", **values
    ),
    "plan-no-cut": lambda _: Message("No cut in power clears the band under its Plan."),
    "plan-not-searched": lambda _: Message("Not tried against the test of the Plan."),
    "leave-arc": lambda values: Message("Leaving the {arc_deg}° arc takes a move of {move_deg}°.", **values),
    "export-gxt": lambda values: Message("The contours of {beam} must first be exported for that position.", **values),
    "no-polarization": lambda _: Message(
        "The other network files no single sense that Appendix 8 gives isolation from."
    ),
}

NOTES: dict[str, Statement] = {
    "no-overlap": lambda values: Message(
        "{network} and {other} share no spectrum, so there is nothing to settle.", **values
    ),
    "still-failing": lambda values: Message("What still fails after the best change: {rules}.", **values),
    "plan-decides": lambda _: Message(
        "In the band of a Plan, its own test must pass too. Only cuts in power and a move of the satellite aim at that "
        "test, and of the Plan's other entries only those in the register are checked."
    ),
    "stage-assumed": lambda values: Message("{network} gives no stage, so it is taken to be in design.", **values),
    "other-asks": lambda values: Message(
        "{other} was received later, so it is the one that must seek agreement.", **values
    ),
    "agreements-ignored": lambda _: Message(
        "The amounts aim at the general criterion, not at the levels of an agreement."
    ),
    "unreadable": lambda values: Message(
        "Files of the register that could not be read, and so were not checked: {count}.", **values
    ),
}

STATEMENTS = CHANGES | COSTS | REASONS | NOTES
