"""`drivec completion`."""

import click

from drivespec.cli.status import Status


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
    from drivespec.cli.completion import script

    click.echo(script(shell, context.find_root().command))
    return Status.OK
