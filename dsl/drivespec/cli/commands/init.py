"""`drivec init`."""

from pathlib import Path

import click

from drivespec.cli.status import Status

MACHINES = ("hoist", "ball-screw", "conveyor", "unwinder", "linear")


@click.command("init")
@click.argument("path", required=False, type=click.Path(path_type=Path, readable=False))
@click.option("--machine", type=click.Choice(MACHINES), default="hoist", show_default=True, help="What to start from.")
def command(path: Path | None, machine: str) -> Status:
    """Write a commented spec to start from. Nothing is overwritten.

    PATH is the new .drive file, or a folder for MACHINE.drive; the default is the current folder.
    """
    from drivespec.bundled import bundled_folder
    from drivespec.diagnostics import Problem
    from drivespec.host.links import require_harmless

    name = f"{machine}.drive"
    target = path if path and path.suffix.lower() == ".drive" else (path or Path()) / name
    content = (bundled_folder("stdlib") / "starters" / name).read_bytes()
    try:
        require_harmless(target.parent)
        target.parent.mkdir(parents=True, exist_ok=True)
        _create(target, content)
    except Problem as problem:
        raise click.ClickException(f"{str(target)!r} is not written: {problem}. Name the folder's real path.") from None
    except FileExistsError as error:
        advice = "Name another file: drivec init NAME.drive"
        raise click.ClickException(f"{error.filename!r} exists already, and is left as it is. {advice}") from None
    except OSError as error:
        raise click.ClickException(f"{str(target)!r} cannot be written: {error.strerror}.") from None
    shown = click.format_filename(target)
    click.echo(f"wrote {shown}\nPut in your machine's figures, then run: drivec build {shown}")
    return Status.OK


def _create(target: Path, content: bytes) -> None:
    with target.open("xb", buffering=0) as stream:
        try:
            while content:
                content = content[stream.write(content) :]
        except OSError:
            stream.close()
            target.unlink()
            raise
