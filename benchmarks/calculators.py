"""The start-up of the calculators, against the demo check. No calculator should take longer."""

from benchmarks.timing import COORDCHECK, DEMO_CHECK, side_by_side

# Those with fixed names, and the others that use the Nakagami-Rice distribution. `rain` waits for itur's maps.
CALLS = (
    "single-entry --long-term-dbw -170 --short-term-dbw -160 --short-term-pct 0.1 --space-power-pct 70"
    " --space-time-pct 50 --sources 4 --enhanced-fraction 0.5",
    "loading --traffic-erlang 20 --channels 30 --busy 24",
    "feeder-link --frequency-mhz 17500 --diameter-m 5 --power-w 500 --g-t-dbk 5 --bandwidth-khz 24000",
    "sea-fade --frequency-mhz 1540 --elevation-deg 10 --gain-dbi 15 --percent 99",
    "sea-interference --c-n-db 10 --c-i-db 15 --multipath-db -10 --interferer-multipath-db -8",
    "aggregate --steady-dbw -172 --fading -170:-10",
)


def main() -> None:
    demo, *costs = side_by_side(DEMO_CHECK, *((*COORDCHECK, "calc", *call.split()) for call in CALLS), rounds=5)
    print(f"{'demo check':24}{demo.cpu_seconds:6.2f} s of CPU")
    for call, cost in zip(CALLS, costs, strict=True):
        ratio = cost.cpu_seconds / demo.cpu_seconds
        print(f"calc {call.split()[0]:19}{cost.cpu_seconds:6.2f} s  {ratio:.2f} × the demo check")


if __name__ == "__main__":
    main()
