"""Functions that write chosen nodes' HTML."""

import functools
import gc
import threading
import weakref
from collections.abc import Callable
from types import MappingProxyType

import pytest
import spanmark
from spanmark import Hooks, LiveDocument, Node


def by_function(text: str, hooks: Hooks, **options: object) -> str:
    return spanmark.to_html(text, hooks=hooks, **options)


def by_document(text: str, hooks: Hooks, **options: object) -> str:
    return spanmark.parse(text, **options).to_html(hooks=hooks)


def by_live_document(text: str, hooks: Hooks, **options: object) -> str:
    return "".join(it.html for it in LiveDocument(hooks=hooks, **options).push(text).updated)


Convert = Callable[..., str]
every_way = pytest.mark.parametrize("convert", [by_function, by_document, by_live_document])


@every_way
def test_a_hook_gets_its_nodes_after_their_children(convert: Convert) -> None:
    seen = []

    def link(node: Node, inner: str) -> str | None:
        seen.append((node.destination, node.title, inner, node.parent.kind))
        return f"<u>{inner}</u>" if node.label else None

    hooks = {"link": link, "code": lambda node, inner: f"<tt>{node.value}</tt>"}
    html = convert("[`a`](/b) *[c]*\n\n[c]: /d 'e'", hooks, dialect="gfm")
    assert html == '<p><a href="/b"><tt>a</tt></a> <em><u>c</u></em></p>\n'
    assert seen[-2:] == [("/b", None, "<tt>a</tt>", "paragraph"), ("/d", "e", "c", "emphasis")]


class Wrapper:
    def two(self, node: Node, inner: str) -> str:
        return f"[{inner}]"

    def __call__(self, node: Node, inner: str, html: str) -> str:
        return f"[{html}]"


@pytest.mark.parametrize(
    ("hook", "html"),
    [
        (lambda node, inner: f"[{inner}]", "[a]"),
        (lambda node, inner, html: f"[{html}]", "[<em>a</em>]"),
        (lambda node, inner, left="(": left + inner, "(a"),
        (lambda *arguments: str(len(arguments)), "2"),
        (Wrapper().two, "[a]"),
        (Wrapper(), "[<em>a</em>]"),
        (functools.partial(Wrapper.two, None), "[a]"),
        (functools.wraps(Wrapper())(lambda *given: Wrapper()(*given)), "[<em>a</em>]"),
        ("{1}!".format, "a!"),
    ],
)
def test_a_hook_that_requires_a_third_argument_gets_the_default(
    hook: spanmark.Hook, html: str
) -> None:
    assert spanmark.to_html("*a*", hooks=MappingProxyType({"emphasis": hook})) == f"<p>{html}</p>\n"


@every_way
def test_hooks_that_keep_the_default_change_nothing(convert: Convert) -> None:
    text = "# a\n\n- [ ] b[^c] ![d](e)\n\n|f|\n|-|\n|`g`|\n\n```h\ni\n```\n\n[^c]: $j$"
    kinds = {node.kind for node in spanmark.parse(text, dialect="github").walk()} - {"document"}
    for hook in lambda node, inner: None, lambda node, inner, html: html:
        hooked = convert(text, dict.fromkeys(kinds, hook), dialect="github")
        assert hooked == spanmark.to_html(text, dialect="github")


@every_way
@pytest.mark.parametrize("error", [KeyError("a"), KeyboardInterrupt(), StopIteration()])
def test_an_exception_reaches_the_caller_as_it_is(convert: Convert, error: BaseException) -> None:
    calls = []

    def fail(node: Node, inner: str) -> None:
        calls.append(inner)
        raise error

    with pytest.raises(type(error)) as raised:
        convert("*a* *b*", {"emphasis": fail})
    assert (raised.value, raised.traceback[-1].name, calls) == (error, "fail", ["a"])
    assert convert("*a*", {"emphasis": lambda node, inner: inner}) == "<p>a</p>\n"


@every_way
@pytest.mark.parametrize(
    ("hooks", "error", "message"),
    [
        ({"url": print}, ValueError, 'unknown hook "url"; choose from paragraph, heading'),
        ({"document": print}, ValueError, 'unknown hook "document"'),
        ({1: print}, TypeError, "a hook's key must be a str, not int"),
        ({"text": "a"}, TypeError, "the hook text must be callable, not str"),
        (["text"], TypeError, "hooks must be a mapping of kinds to functions, not list"),
        ({"text": lambda a, b: b"c"}, TypeError, "hook text must be a str or None, not bytes"),
        ({"text": lambda a, b: setattr(a, "value", b)}, spanmark.EditError, "hook cannot edit"),
    ],
)
def test_a_mistake_is_named(
    convert: Convert, hooks: Hooks, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        convert("a", hooks)


@every_way
def test_a_hook_may_convert_and_may_keep_its_node(convert: Convert) -> None:
    kept = []

    def code(node: Node, inner: str) -> str:
        kept.append(node)
        return convert(node.value, {"code": code})[3:-5]

    assert convert("`` *`a`* ``", {"code": code}, dialect="gfm") == "<p><em>a</em></p>\n"
    assert (kept[0].value, kept[-1].value) == ("*`a`*", "a")


def test_a_hook_gets_the_nodes_of_its_document() -> None:
    document = spanmark.parse("😀\n\n# A\n# A")
    ids = {heading.node: heading.id for heading in document.headings()}
    hooks = {"heading": lambda node, inner: f"{ids[node]} {node.start} {node.line}"}
    assert document.to_html(hooks=hooks) == "<p>😀</p>\na 3 3\na-1 7 4\n"


def test_a_document_can_be_edited_after_a_hook_has_raised() -> None:
    document = spanmark.parse("a")
    with pytest.raises(ZeroDivisionError):
        document.to_html(hooks={"text": lambda node, inner: 1 / 0})
    document.node_at(0).value = "b"
    assert document.to_html(hooks={}) == "<p>b</p>\n"


def test_another_thread_may_edit_while_hooks_run() -> None:
    document = spanmark.parse("*a* b")

    def wait_for_an_edit(node: Node, inner: str) -> None:
        editor = threading.Thread(target=node.next_sibling.remove)
        editor.start()
        editor.join()

    assert document.to_html(hooks={"emphasis": wait_for_an_edit}) == "<p><em>a</em> b</p>\n"
    assert document.to_html() == "<p><em>a</em></p>\n"


def test_only_the_sanitiser_checks_the_html_of_a_hook() -> None:
    hooks = {"code": lambda node, inner: f'<b onclick="b()">{spanmark.escape_html(node.value)}</b>'}
    assert spanmark.to_html('`<&">`', hooks=hooks) == (
        '<p><b onclick="b()">&lt;&amp;&quot;&gt;</b></p>\n'
    )
    assert spanmark.to_html("`a`", hooks=hooks, sanitize=True) == "<p><b>a</b></p>\n"


def test_the_default_follows_the_options() -> None:
    hooks = {"code_block": lambda node, inner, html: f"<figure>{html}</figure>"}
    html = spanmark.to_html("```rust\nloop {}\n```", hooks=hooks, highlight=True, parallel=True)
    assert html.startswith("<figure><pre")
    assert '<span class="hl-keyword">loop' in html


def test_a_hook_that_raises_takes_a_live_change_back() -> None:
    live = LiveDocument(hooks={"code": lambda node, inner: str(1 // int(node.value))})
    blocks = live.push("`1`\n\na").updated
    with pytest.raises(ZeroDivisionError):
        live.push("\n\n`0`")
    assert (live.text, live.blocks()) == ("`1`\n\na", blocks)
    assert [block.html for block in live.push(" `2`").updated] == ["<p>a 0</p>\n"]


def test_a_live_node_has_its_block_but_no_position() -> None:
    nodes = []
    live = LiveDocument(hooks={"emphasis": lambda node, inner: nodes.append(node)})
    live.push("a\n\n> b *c*")
    live.edit(0, len(live), "")
    assert (nodes[0].parent.text, nodes[0].start, nodes[0].line) == ("b c", None, None)


@pytest.mark.parametrize("use", [len, lambda live: live.push("b" * 20_000)])
def test_a_hook_cannot_use_its_own_live_document(use: Callable[[LiveDocument], object]) -> None:
    live = LiveDocument(hooks={"text": lambda node, inner: use(live)})
    with pytest.raises(RuntimeError, match="its own live document"):
        live.push("a")
    assert live.text == ""


def test_a_live_document_whose_hook_refers_to_it_is_collected() -> None:
    owner = Wrapper()
    owner.live = LiveDocument(hooks={"emphasis": owner.two})
    owner.live.push("*a*")
    reference = weakref.ref(owner)
    del owner
    gc.collect()
    assert reference() is None
