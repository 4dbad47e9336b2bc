"""sparse6, which its leading colon gives away. Lines of graph6 may stand among its own."""

import re

from fdcuts_cli.inputs.formats import nauty
from fdcuts_cli.inputs.formats.protocol import Format

_START = re.compile(r">>sparse6<<|:[?-~]++[ \t]*+(?:[\r\n]|\Z)")

FORMAT = Format("sparse6", ("s6", "sparse6"), nauty.read, _START.match, nauty.split)
