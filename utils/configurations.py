"""The ways to compile a program, all of which must give the same results."""

Flags = tuple[str, ...]

USUAL: list[Flags] = [("-O0",), ("-O2",)]
CHECK_FACTS = "-fcheck-facts"
# Keeps the seeds of random guesses within 32 bits.
MAX_SEED = 10**8


def unoptimized() -> list[Flags]:
    """-O0 makes no guesses, so there are none to replace."""
    return [("-O0",), ("-O0", CHECK_FACTS)]


def optimized(seed: int) -> list[Flags]:
    """Those without random guesses come first. The rest each have their own."""
    plain: list[Flags] = [("-O1",), ("-O2",), ("-O3",)]
    plain += [(*flags, CHECK_FACTS) for flags in plain]
    first = seed % MAX_SEED * len(plain) + 1
    return plain + [
        (*flags, f"-frandom-guesses={n}") for n, flags in enumerate(plain, first)
    ]


def unusual(seed: int) -> list[Flags]:
    return [flags for flags in unoptimized() + optimized(seed) if flags not in USUAL]
