"""One small, awkward site, laid out for each generator."""

from dataclasses import dataclass

HEADINGS = """\
# Résumé détaillé

## 設定

## がんばって、設定！

## Привет, МИР

## ÉTÉ İ Straße ΟΔΟΣ ﬁn x² ½ Ⅷ

## हिन्दी 한국어

## Save & load

## Save & load

## Save & load

## Step

## Step 1

## Step_1

## Step

## 2. What's "new" -- in v1.2... (or --- not)?

## `a_b::<C>()` and *emphasis*, [a link](https://example.org) and ![a picture](logo.png) too

## A <b>tag</b> &amp; an &eacute;ntity, a \\* star

## Party :tada: time 🎉 now

## -  Spaced   out  -

## !!!

## ???

## Named {#own-Name}

## Classed {.wide}

## Noted[^note]

Underlined
over two lines
--------------

> ### In a quote

<a id="raw-id"></a>

Text[^note] and more[^Other].

[^note]: A note.

[^Other]: Another.
"""

NAMES = [
    "plain",
    "01-First Steps",
    "Café & Thé",
    "日本語",
    "v1.2 notes",
    "2 Guide/index",
    "2 Guide/Deep_Page",
    "api/README",
    "api/inner/leaf",
]


@dataclass(frozen=True)
class Site:
    """`command` builds the site, in a folder that holds `files`."""

    name: str
    command: list[str]
    files: dict[str, str]
    content: str
    output: str
    # What a link from the root starts with in a page's source.
    base: str = "/"
    # The ids and pages that we accept although this site lacks them.
    lenient: frozenset[str] = frozenset()


def pages(folder: str) -> dict[str, str]:
    files = {f"{folder}/{name}.md": f"# Page {name}\n" for name in NAMES}
    return files | {f"{folder}/headings.md": HEADINGS, f"{folder}/logo.png": ""}


def mkdocs(name: str, settings: str) -> Site:
    files = {
        "mkdocs.yml": "site_name: a\ndocs_dir: pages\n" + settings,
        "pages/index.md": "# Home\n",
        "pages/fr/index.md": "# Accueil\n",
        "pages/tabs.md": '=== "A"\n\n    ## In a tab\n\n=== "B"\n\n    b\n\n!!! note\n\n    ## In a note\n',
    }
    base = "/project/" if "site_url" in settings else "/"
    return Site(name, ["mkdocs", "build", "-q"], pages("pages") | files, "pages", "site", base)


def hugo(name: str, settings: str) -> Site:
    languages = "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n"
    files = {
        "hugo.toml": settings + languages,
        "layouts/all.html": "<main>{{ .Content }}</main>",
        "static/css/a.css": "",
        "content/_index.md": "# Home\n",
        "content/team.en.md": "# Team\n",
        "content/team.fr.md": "# Équipe\n",
        "content/posts/_index.fr.md": "# Billets\n",
        "content/posts/A Long Day.md": "---\ndate: 2024-03-05\ntags: [Fine Art, é]\n---\n",
        "content/posts/named.md": "+++\ndate = 2023-11-20\nslug = 'Other Name'\naliases = ['/old/', 'older', '/a/b.html']\n+++\n",
        "content/posts/placed.md": "---\nurl: /else/Where/\ncategories: [x]\n---\n",
        "content/posts/bundle/index.md": "---\ndate: 2022-01-02T03:04:05Z\ntitle: My Bundle\n---\n",
        "content/posts/bundle/photo.png": "",
        "content/posts/bundle/part.md": "# Not a page\n",
    }
    base = "/project/" if "/project/" in settings else "/"
    # A theme may keep raw HTML, and may have a page for errors.
    command, lenient = ["hugo", "--quiet"], frozenset(["raw-id", "404.html"])
    return Site(name, command, pages("content") | files, "content", "public", base, lenient)


def mdbook() -> Site:
    chapters = "".join(f"- [a](<{name}.md>)\n" for name in [*NAMES, "headings"])
    files = {
        "book.toml": '[book]\ntitle = "a"\nsrc = "text"\n[output.html.redirect]\n"/old/a.html" = "../plain.html"\n',
        "text/SUMMARY.md": chapters,
        "text/unlisted.md": "# Not a chapter\n",
    }
    return Site("mdbook", ["mdbook", "build"], pages("text") | files, "text", "book")


def vitepress() -> Site:
    files = {
        ".vitepress/config.mjs": "export default { base: '/project/', srcDir: 'pages', outDir: 'out', ignoreDeadLinks: true }\n",
        "pages/index.md": "# Home\n",
        "pages/fr/index.md": "# Accueil\n\n::: tip\n## In a tip\n:::\n",
        "pages/public/robots.txt": "",
        "pages/headings.md": HEADINGS.replace("logo.png", "./logo.png"),
    }
    return Site("vitepress", ["vitepress", "build"], pages("pages") | files, "pages", "out")


def jekyll(name: str, settings: str) -> Site:
    files = {
        name: "---\n---\n" + text if name.endswith(".md") else text
        for name, text in (pages(".") | pages("_guides")).items()
    }
    files |= {
        "_config.yml": settings,
        "index.md": "---\n---\n",
        "placed.md": "---\npermalink: /else/Where/\n---\n",
        "_posts/2024-03-05-A Long, Day!.md": "---\ncategories: [Fine Art, b]\n---\n",
        "_posts/2024-3-6-b.md": "---\ndate: 2023-11-20 10:00\nslug: Other Name\n---\n",
        "news/_posts/2022-01-02-c.md": "---\ncategory: x\n---\n",
    }
    base = "/project/" if "baseurl" in settings else "/"
    return Site(name, ["jekyll", "build", "-q", "--disable-disk-cache"], files, ".", "_site", base)


SITES = [
    mkdocs("mkdocs", ""),
    mkdocs(
        "mkdocs with extensions",
        "site_url: https://example.org/project/\nuse_directory_urls: false\n"
        "markdown_extensions: [admonition, attr_list, footnotes, smarty, pymdownx.emoji,\n"
        "  {pymdownx.tabbed: {alternate_style: true}}, {toc: {separator: _}}]\n",
    ),
    mkdocs(
        "mkdocs with a known slug function",
        "markdown_extensions:\n  - extra\n  - admonition\n  - toc:\n"
        "      slugify: &s !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}\n"
        "  - pymdownx.tabbed: {slugify: *s, combine_header_slug: true}\n",
    ),
    hugo("hugo", "baseURL = '/'\n"),
    hugo(
        "hugo with settings",
        "baseURL = 'https://example.org/project/'\ndefaultContentLanguageInSubdir = true\n"
        "disablePathToLower = true\nenableEmoji = true\n"
        "[permalinks]\nposts = '/:year/:month/:slugorcontentbasename/'\n"
        "[markup.goldmark.parser]\nautoHeadingIDType = 'github-ascii'\n"
        "[markup.goldmark.renderer]\nunsafe = true\n",
    ),
    mdbook(),
    vitepress(),
    jekyll("jekyll", "collections: {guides: {output: true}}\n"),
    jekyll(
        "jekyll with settings",
        "baseurl: /project\npermalink: pretty\n"
        "collections: {guides: {output: true, permalink: '/how/:path/'}}\n",
    ),
]
