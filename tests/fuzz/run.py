"""Coverage-guided fuzzing, with `pip install atheris`. From `tests/`:

    python -m fuzz.run parser|compiler|table -max_total_time=300

Further arguments go to libFuzzer. The first input for each kind of failure is printed, and the run goes on.
"""

import sys
import tempfile
import traceback
from pathlib import Path
from random import Random

import atheris

with atheris.instrument_imports(include=["drivespec.syntax", "drivespec.units", "drivespec.blocks", "drivespec.spec"]):
    from fuzz import mutations, properties

SPECS = mutations.real_specs()
TARGETS = {
    "parser": (properties.parses, SPECS),
    "compiler": (lambda text: properties.compiles(text, {"sizes.csv": properties.TABLE}), SPECS),
    "table": (properties.reads_table, [properties.TABLE, properties.TABLE.replace(",", ";").replace(".", ",")]),
}


def main(target, *arguments):
    check, samples = TARGETS[target]
    seen = set()

    def one_input(data):
        text = data.decode("utf-8", "ignore")
        try:
            check(text)
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1][:2]
            if place not in seen:
                seen.add(place)
                print(f"FAILURE {error!r} at {place}\n{text!r}", flush=True)

    def mutate(data, max_size, seed):
        random = Random(seed)
        if random.random() < 0.3:
            return atheris.Mutate(data, max_size)
        start = random.choice(samples) if random.random() < 0.5 else data.decode("utf-8", "ignore")
        return mutations.mutated(start, random.choice(samples), random).encode()[:max_size]

    corpus = Path(tempfile.mkdtemp(prefix="drivespec-fuzz-"))
    for number, sample in enumerate(samples):
        (corpus / str(number)).write_bytes(sample.encode())
    atheris.Setup([sys.argv[0], str(corpus), "-timeout=60", *arguments], one_input, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
