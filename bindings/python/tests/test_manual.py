"""The examples of the README and the recipes, each by itself."""

import doctest
import re
from pathlib import Path

import pytest
import spanmark

PACKAGE = Path(__file__).resolve().parent.parent
EXAMPLE = re.compile(r"^```pycon\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "../../docs/recipes.md"])
def test_the_examples(page: str, monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.chdir(tmp_path)
    examples = EXAMPLE.findall((PACKAGE / page).read_text("utf-8"))
    assert examples
    for example in examples:
        test = doctest.DocTestParser().get_doctest(example, {"spanmark": spanmark}, page, None, 0)
        assert doctest.DocTestRunner().run(test).failed == 0
