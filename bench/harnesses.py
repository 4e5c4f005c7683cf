"""Small harnesses for WireViz: a cable from a terminal strip to a brake. The same seed gives the same text."""

from random import Random

COLOURS = ["BN", "BU", "BK", "GY", "WH", "RD"]


def harness(seed: int) -> str:
    draw = Random(seed)
    cores = draw.randint(3, len(COLOURS))
    labels = ", ".join(["COIL+", "COIL-", "PE", "COM", "OPEN", "CLOSED"][:cores])
    return f"""connectors:
  X{seed}:
    type: Terminal strip
    pinlabels: [{labels}]
  B{seed}:
    type: Terminal box
    pinlabels: [{labels}]

cables:
  W{seed}:
    gauge: {draw.choice([0.5, 0.75, 1.5])} mm2
    length: {draw.randint(2, 40)}
    colors: [{", ".join(COLOURS[:cores])}]

connections:
  - - X{seed}: [1-{cores}]
    - W{seed}: [1-{cores}]
    - B{seed}: [1-{cores}]
"""
