"""Every formula and template tag is unchanged, byte for byte. Usage: owned.py BEFORE AFTER"""

import re

from folders import compare

TEMPLATES = re.compile(
    r"""
      \{%-?\s*(raw|highlight)\b .*? \{%-?\s*end\1\s*-?%\}
    | \{% .*? %\}
    | \{\{ .*? \}\}
    """,
    re.DOTALL | re.VERBOSE,
)

# Code is matched so that it is passed over.
FORMULAS = re.compile(
    r"""
      ^[ \t]*(?P<fence>```+) .*? ^[ \t]*(?P=fence)
    | (?P<ticks>`+) (?:(?!\n\n).)+? (?P=ticks)
    | \\[$`]
    | (?P<formula> \$\$ .+? \$\$ | \$(?!\s) (?:(?!\n\n)[^$`])+ (?<!\s)\$(?!\d) )
    """,
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)


def owned(source: str) -> list[str]:
    """The formulas of `source`, and then its template tags."""
    formulas = [match["formula"] for match in FORMULAS.finditer(source) if match["formula"]]
    return formulas + [match[0] for match in TEMPLATES.finditer(source)]


if __name__ == "__main__":
    compare("formulas and template tags", owned)
