"""The support moments of spans with a symbol each, by the three-moment recurrence on python-flint.

Usage: python flint_peer.py SPANS

The recurrence runs from each end with no division. Results are reduced and printed.
"""

import sys

from flint import fmpz_mpoly_ctx


def main() -> None:
    spans = int(sys.argv[1])
    names = [f"{letter}_{i}" for letter in "lw" for i in range(1, spans + 1)]
    ring = fmpz_mpoly_ctx.get(tuple(names), "lex")
    length, load = ring.gens()[:spans], ring.gens()[spans:]
    zero, one = ring.constant(0), ring.constant(1)

    # Fraction-free elimination from the left: with m = 4M, the equation at support i + 1 becomes
    # minor[i + 1] m[i + 1] + length[i + 1] minor[i] m[i + 2] = side[i + 1].
    minor, side = [one], [zero]
    for i in range(spans - 1):
        left, right = length[i], length[i + 1]
        before = minor[i - 1] if i > 0 else zero
        loading = -(load[i] * left**3 + load[i + 1] * right**3)
        side.append(loading * minor[i] - left * side[i])
        minor.append(2 * (left + right) * minor[i] - left**2 * before)

    # The same minors from the right give each moment by Cramer's rule, with no division either.
    back, back_side = {spans: one}, {spans: zero}
    for i in range(spans - 1, 0, -1):
        left, right = length[i - 1], length[i]
        loading = -(load[i - 1] * left**3 + load[i] * right**3)
        back_side[i] = loading * back[i + 1] - right * back_side[i + 1]
        back[i] = 2 * (left + right) * back[i + 1] - right**2 * back.get(i + 2, zero)

    denominator = 4 * minor[-1]
    for i in range(1, spans):
        numerator = side[i] * back[i + 1] - length[i] * minor[i - 1] * back_side[i + 1]
        common = numerator.gcd(denominator)
        print(f"M_{i} = ({numerator / common})/({denominator / common})")


if __name__ == "__main__":
    main()
