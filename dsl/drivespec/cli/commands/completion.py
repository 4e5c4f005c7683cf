"""`drivec completion`, and what a shell offers for drivec's arguments."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from drivespec.cli.status import Status

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

_VARIABLE = "_DRIVEC_COMPLETE"
_SPEC_SUFFIX = ".drive"

# click's own script for bash can only offer every file, and drops the other answers when it does.
_BASH = f"""\
_drivec_completion() {{
    local IFS=$'\\n' kind value
    COMPREPLY=()
    while IFS=, read -r kind value; do
        case $kind in
            plain) COMPREPLY+=("$value") ;;
            dir) compopt -o dirnames ;;
            file) compopt -o default ;;
            spec)
                compopt -o filenames
                mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(
                    compgen -d -- "$value"
                    compgen -f -X '!*{_SPEC_SUFFIX}' -- "$value"
                ) ;;
        esac
    done < <(COMP_WORDS="${{COMP_WORDS[*]}}" COMP_CWORD=$COMP_CWORD {_VARIABLE}=bash_complete drivec 2>/dev/null)
}}
complete -F _drivec_completion drivec"""


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def command(context: click.Context, shell: str) -> Status:
    """Print the script that lets a shell complete drivec's arguments.

    \b
    bash:  eval "$(drivec completion bash)"   in ~/.bashrc
    zsh:   eval "$(drivec completion zsh)"    in ~/.zshrc, after compinit
    fish:  drivec completion fish | source    in ~/.config/fish/config.fish
    """
    click.echo(_script(shell, context.find_root().command))
    return Status.OK


def _script(shell: str, drivec: click.Command) -> str:
    from click.shell_completion import get_completion_class

    completion = get_completion_class(shell)
    assert completion is not None
    return _BASH if shell == "bash" else completion(drivec, {}, "drivec", _VARIABLE).source()


def spec_files(_context: click.Context, _parameter: click.Parameter, typed: str) -> "list[CompletionItem]":
    """Left to the shell, which knows how to quote a path and to go on inside a folder."""
    from click.shell_completion import CompletionItem

    return [CompletionItem(typed, "spec" if os.environ.get(_VARIABLE) == "bash_complete" else "file")]


def spec_or_code(context: click.Context, parameter: click.Parameter, typed: str) -> "list[CompletionItem]":
    from drivespec.diagnostics.codes import CODES

    codes = _starting(typed, ((code, entry.title) for code, entry in CODES.items()))
    return [*codes, *spec_files(context, parameter, typed)]


def devices(context: click.Context, _parameter: click.Parameter, typed: str) -> "list[CompletionItem]":
    """`AXIS.DEVICE` of the spec that is named before it."""
    from drivespec.api import compile_sources
    from drivespec.host.sources import DiskSources
    from drivespec.pipeline import Options

    spec = Path(os.path.expanduser(context.params.get("subject") or ""))  # noqa: PTH111
    machine = compile_sources(
        DiskSources(spec, context.params.get("include") or ()), Options(brief=True, remedies=False)
    ).machine
    found = ((f"{axis.name}.{device.name}", device.kind) for axis in machine.axes for device in axis.devices)
    return _starting(typed, found)


def families(_context: click.Context, _parameter: click.Parameter, typed: str) -> "list[CompletionItem]":
    """Groups, families and modules."""
    from drivespec.api import standard_library

    library = standard_library()
    groups = {name.partition(".")[0]: "group" for name in library.names("family")}
    named = {name: kind for kind in ("family", "module") for name in library.names(kind)}
    return _starting(typed, sorted((groups | named).items()))


def sizes(context: click.Context, _parameter: click.Parameter, typed: str) -> "list[CompletionItem]":
    """Of the family or group that is named before it."""
    from drivespec.api import standard_library
    from drivespec.formulas.evaluate import plain_text

    library, wanted = standard_library(), f"{context.params.get('family')}."
    named = [(kind, name) for kind in ("family", "module") for name in library.names(kind)]
    found = [library.definition(kind, name) for kind, name in named if f"{name}.".startswith(wanted)]
    return _starting(typed, {plain_text(size): "size" for definition in found for size in definition.sizes}.items())


def _starting(typed: str, described: Iterable[tuple[str, str]]) -> "list[CompletionItem]":
    from click.shell_completion import CompletionItem

    return [CompletionItem(word, help=meaning) for word, meaning in described if word.startswith(typed)]
