"""The `fdcuts` command: its subcommands, and the one place where errors become exit statuses."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.version import __version__

COMMANDS = (
    "bench",
    "bound",
    "verify",
    "cuts",
    "facets",
    "export",
    "report",
    "reproduce",
    "check",
    "instances",
)


class _Commands(click.Group):
    """Each command is the function of its name in the module of its name.

    Those modules import the heavy packages inside the function, so that help is quick.
    """

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"fdcuts_cli.cli.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            status, message = 2, f"error: {error}"
        except (BrokenPipeError, click.ClickException, click.exceptions.Exit):
            raise  # click deals with these, and ends quietly if the pipe is closed
        except (RunError, OSError) as error:
            status, message = 1, f"error: {error}"
        except MemoryError:
            status, message = 1, "error: out of memory"
        except KeyboardInterrupt:
            status, message = 130, "interrupted"
        except Exception:  # left to click or Python, it would get the status of a failed check
            import traceback

            status, message = 3, f"{traceback.format_exc()}error: this is a fault in fdcuts"
        from fdcuts_cli.cli.progress import notify

        notify(message)
        ctx.exit(status)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="fdcuts")
def main() -> None:
    """Lower bounds on a graph's chromatic number, from Bergman and Hooker's finite-domain cuts.

    \b
    Examples:
      fdcuts bench queen6_6.col --cuts odd-cycle
      fdcuts bound myciel5 --certificate myciel5.json
      fdcuts reproduce 4 5 --reduce
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would disturb timings
    # Imports make many objects and no garbage. Looking for it is a tenth of an easy graph's time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _tolerate_any_encoding() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


_tolerate_any_encoding()
