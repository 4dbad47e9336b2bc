"""The `fdcuts` command: its subcommands, and the one place where errors become exit statuses."""

import atexit
import gc
import io
import os
import sys
from typing import Any

import click

from fdcuts_cli.cli.assign import assign
from fdcuts_cli.cli.bench import bench
from fdcuts_cli.cli.bound import bound
from fdcuts_cli.cli.check import check
from fdcuts_cli.cli.cuts import cuts
from fdcuts_cli.cli.export import export
from fdcuts_cli.cli.facets import facets
from fdcuts_cli.cli.instances import instances
from fdcuts_cli.cli.report import report
from fdcuts_cli.cli.reproduce import reproduce
from fdcuts_cli.cli.verify import verify
from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.version import __version__

COMMANDS = (bench, bound, assign, verify, cuts, facets, export, report, reproduce, check, instances)
"""The commands, in the order of --help. Each imports its heavy packages only when it runs."""


class _Commands(click.Group):
    """Lists the commands in their own order, and turns their errors into exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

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
    commands=COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="fdcuts")
def main() -> None:
    """Lower bounds on a graph's chromatic number, from Bergman and Hooker's finite-domain cuts.

    \b
    Examples:
      fdcuts bench queen6_6.col --cuts odd-cycle
      fdcuts bound myciel5 --certificate myciel5.json
      fdcuts assign queen8_8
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
