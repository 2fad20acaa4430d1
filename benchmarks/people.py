"""Generated person records, and a copy of each with typing errors and gaps."""

import random

FIELDS = ("id", "given", "surname", "street", "postcode", "born", "number")
_SYLLABLES = [a + b + c for a in "bcdfghjklmnprstvwz" for b in "aeiou" for c in ("", "l", "n", "r", "s")]


def _word(rng, syllables):
    return "".join(rng.choices(_SYLLABLES, k=syllables))


def _mistyped(rng, text):
    at = rng.randrange(len(text) - 1)
    letter = rng.choice("0123456789" if text[at].isdigit() else "abcdefghijklmnopqrstuvwxyz")
    changed = rng.choice([letter + text[at + 1], text[at + 1], text[at + 1] + text[at], letter + text[at : at + 2]])
    return text[:at] + changed + text[at + 2 :]


def people(size):
    """The names, streets and postcodes grow in number with the people, so that each is shared by a few."""
    rng = random.Random(1)
    givens, surnames, streets = ([_word(rng, n) for _ in range(size // k)] for n, k in ((2, 10), (3, 4), (3, 3)))
    left, right = [], []
    for n in range(size):
        born = f"{rng.randint(1930, 2010)}/{rng.randint(1, 12):02}{rng.randint(1, 28):02}"
        postcode, number = f"p{rng.randrange(size // 4):06}", f"n{rng.randrange(10**9):09}"
        fields = [rng.choice(givens), rng.choice(surnames), f"{rng.choice(streets)} road", postcode, born, number]
        left.append((n, *fields))
        right.append(
            (n, *(None if (roll := rng.random()) < 0.04 else _mistyped(rng, f) if roll < 0.2 else f for f in fields))
        )
    rng.shuffle(right)
    return left, right
