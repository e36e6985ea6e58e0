"""The examples of the manual."""

import doctest
from pathlib import Path


def test_the_examples_of_the_readme() -> None:
    # A fence would otherwise be read as a part of the output above it.
    text = (Path(__file__).parent.parent / "README.md").read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "README.md", None, 0)
    result = doctest.DocTestRunner().run(examples)
    assert (result.failed, result.attempted > 0) == (0, True)
