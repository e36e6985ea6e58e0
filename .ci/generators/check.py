"""Builds each site with its real generator. Every file and id that the generator writes must pass
`spanmark links`, and every near miss must be reported."""

import json
import posixpath
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import quote

from sites import SITES, Site

# The page that gets the links.
PROBE = "api/inner/leaf"


class Ids(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.ids: set[str] = set()
        self.feed(html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.ids.update(value for key, value in attrs if key == "id" and value)


@dataclass(frozen=True)
class Built:
    site: Site
    folder: Path
    # Each file that was written, with its text if it is a page.
    files: dict[str, str]

    def pages_named(self, name: str) -> list[str]:
        """The shortest path first."""
        ends = (f"/{name}.html", f"/{name}/index.html")
        return sorted((path for path in self.files if f"/{path}".endswith(ends)), key=len)

    def has(self, address: str) -> bool:
        answers = [address, address + ".html", address.rstrip("/") + "/index.html"]
        return any(path.lstrip("/") in self.files for path in answers)

    def addresses(self) -> set[str]:
        return {path.removesuffix("index.html") for path in self.files if path.endswith(".html")}


def build(site: Site, folder: Path) -> Built:
    for name, text in site.files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    run = subprocess.run(site.command, cwd=folder, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(f"{site.name} did not build:\n{run.stdout}{run.stderr}")
    output = folder / site.output
    files = {
        path.relative_to(output).as_posix(): path.read_text("utf-8")
        if path.suffix == ".html"
        else ""
        for path in output.rglob("*")
        if path.is_file()
    }
    return Built(site, folder, files)


def links_for(built: Built, others: list[Built]) -> dict[str, bool]:
    """Destinations, and whether each works. What other generators write gives the nearest misses."""
    addresses = set(built.files) | {address for other in others for address in other.addresses()}
    addresses |= {
        posixpath.join(posixpath.dirname(path), "x" + posixpath.basename(path))
        for path in built.addresses()
    }
    addresses |= {address.swapcase() for address in built.addresses()}
    here = posixpath.dirname("/" + built.pages_named(PROBE)[0])
    links = {}
    for address in addresses - (built.site.lenient - set(built.files)):
        slash = "/" if address.endswith("/") or not address else ""
        relative = posixpath.relpath("/" + address, here) + slash
        for url in (built.site.base + address, relative):
            links[quote(url)] = built.has(address)

    pages = (other.files[other.pages_named("headings")[0]] for other in others)
    foreign = {name for html in pages for name in Ids(html).ids} - built.site.lenient
    for path in built.pages_named("headings") + built.pages_named("tabs"):
        ids = Ids(built.files[path]).ids
        for name in ids | {"x" + name for name in ids} | foreign:
            links[f"{quote(built.site.base + path)}#{quote(name)}"] = name in ids
    return links


def mistakes(spanmark: str, built: Built, others: list[Built]) -> list[str]:
    links = links_for(built, others)
    urls, probe = sorted(links), built.folder / built.site.content / f"{PROBE}.md"
    first = probe.read_text("utf-8").count("\n") + 1
    with probe.open("a", encoding="utf-8") as file:
        file.writelines(f"[a]({url})\n" for url in urls)
    command = [spanmark, "links", "--format", "json", str(probe)]
    found = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)
    reported = {urls[finding["start"]["line"] - first] for finding in found}
    working = sum(links.values())
    print(f"{built.site.name}: {working} links that work, {len(links) - working} that do not")
    return [
        f"{built.site.name}: {url} {'works, but is' if works else 'is dead, but is not'} reported"
        for url, works in sorted(links.items())
        if works == (url in reported)
    ]


def main(spanmark: str, parent: str) -> None:
    """The sites are built in `parent`, from where VitePress finds its packages."""
    with tempfile.TemporaryDirectory(dir=parent) as top, ThreadPoolExecutor(2) as pool:
        (Path(top) / ".git").mkdir()
        folders = [Path(top) / str(index) for index in range(len(SITES))]
        all_built = list(pool.map(build, SITES, folders))
        wrong = [line for built in all_built for line in mistakes(spanmark, built, all_built)]
    sys.exit("\n".join(wrong) or None)


if __name__ == "__main__":
    main(*sys.argv[1:])
