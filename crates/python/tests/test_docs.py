import doctest
from pathlib import Path

import bivsolve


def test_the_examples_run():
    page = (Path(__file__).parents[3] / "docs/python.md").read_text().replace("```", "")
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    for text in (page, bivsolve.__doc__):
        result = runner.run(doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0))
        assert result.attempted > 0 and result.failed == 0
