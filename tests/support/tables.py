"""Seeded tables with rows of every kind, sound and damaged, and the arrays that a table states."""

import random

import numpy as np

from tests.support import messages

ODD_CELLS = [
    *("", " ", "nan", "inf", "-", ".", "e5", "1e", "1e+", "1_0", "0x10", "1d3", "1.2.3", "1 2", "1,5", "--1"),
    *("0", "-0.0", "-1", "1e40", "1e27", "1e400", "1e-400", "4e9", "+.5", "5.", "1E2", " 0.02 ", "\t3", "−1"),
    *("９", '"2"', '"', '"a,b"', "3 km", "9" * 25, "0." + "0" * 30 + "1", "9007199254740993", "\0"),
]
ODD_IDS = ["", " ", " a b ", "=1+1", "-5", "@x", "#7", "{id}", "é", "a\x01", "a;b", "a,b", "x" * 63, "x" * 64]


def rows(seed, count):
    """Near and far, fast and slow, with covariances that are wide, indefinite or placeholders."""
    chance, made = random.Random(seed), []
    for number in range(count):
        offset = [chance.gauss(0, chance.choice((20, 20, 200, 2000))) for _ in range(3)]
        turn = chance.choice((1, 1, 1, -1)) * chance.choice((chance.uniform(0.05, 3),) * 30 + (1e-4,))
        _, _, _, _, vy, vz = messages.PRIMARY
        velocity = 0, vy * np.cos(turn) - vz * np.sin(turn), vy * np.sin(turn) + vz * np.cos(turn)
        covariance = np.multiply(messages.SECONDARY_COVARIANCE, 10 ** chance.uniform(-2, 0.5))
        covariance *= chance.choice((1,) * 40 + (0, 1e14, (1, 1, 1, 1, 1, -0.01), (-9, 1, -9, 1, 1, -9)))
        made.append(
            messages.table_row(
                secondary=(*np.add(messages.PRIMARY[:3], offset), *velocity),
                secondary_covariance=covariance,
                row_id=f"r{number}",
                hbr_m=chance.choice((chance.uniform(1, 60),) * 20 + (0.05, 1500)),
            )
            | {"note": "-"}
        )
    return made


def damaged(seed, count):
    """The bytes of a table as some program saved it, with about one line in eight spoilt."""
    chance, made = random.Random(seed), rows(seed, count)
    delimiter, dropped = chance.choice(",,;\t|"), chance.choice((None, None, "ID", "R [km]", "note"))
    names = [name for name in made[0] if name != dropped]
    if chance.random() < 0.5:
        chance.shuffle(names)
    commas = delimiter != "," and chance.random() < 0.5
    lines = ["A title", delimiter.join(names)]
    for row in made:
        luck = chance.randrange(120)
        row["ID"] = chance.choice(ODD_IDS) if luck < 3 else row["ID"]
        cells = [row[name].replace(".", ",") if commas else row[name] for name in names]
        if 3 <= luck < 10:
            cells[chance.randrange(len(cells))] = chance.choice(ODD_CELLS)
        line = delimiter.join(cells)
        if luck == 10:
            chance.shuffle(names)
            line = delimiter.join(names)
        elif 11 <= luck < 15:
            ends = (delimiter * 2, f"{delimiter}1", " ", " " * 70_000 * (chance.random() < 0.2))
            cut = line[: chance.randrange(len(line))]
            line = chance.choice([cut, "", "# a remark", f"#{line}", *(line + end for end in ends)])
        lines.append(line)
    ending = chance.choice(("\n", "\r\n"))
    return (ending.join(lines) + chance.choice((ending, ""))).encode(
        chance.choice(("utf-8", "utf-8", "utf-16"))
    )


def arrays(conjunctions):
    """The arguments of `plan_arrays`, less the settings."""
    pairs = [[each.primary for each in conjunctions], [each.secondary for each in conjunctions]]
    states = [np.array([(*body.position_m, *body.velocity_m_s) for body in bodies]) for bodies in pairs]
    triangles = [np.array([body.covariance_rtn or (0.0,) * 6 for body in bodies]) for bodies in pairs]
    matrices = [np.ascontiguousarray(terms[:, [[0, 1, 3], [1, 2, 4], [3, 4, 5]]]) for terms in triangles]
    return [*states, *matrices, np.array([each.hbr_m for each in conjunctions])]
