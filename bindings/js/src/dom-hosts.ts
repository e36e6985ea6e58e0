// Keeps a page from loading from, or leading to, hosts that the app has not allowed.

import { strings } from "./arguments.js";

/**
 * Host names such as `example.com` and `*.example.com`, or a test of the whole URL. A list also allows
 * the page's own origin, and pictures that are `data:` URLs.
 */
export type Hosts = readonly string[] | ((url: URL) => boolean);

export interface HostLimits {
  /** Where pictures may come from. Any other shows its text. By default there is no limit. */
  imageHosts?: Hosts | undefined;
  /** Where links may lead. Any other is only text. By default there is no limit. */
  linkHosts?: Hosts | undefined;
}

/** Changes HTML that is not on the page yet. */
export type Guard = (fragment: DocumentFragment) => void;

type UrlTest = (url: URL) => boolean;

export function guardOf({ imageHosts, linkHosts }: HostLimits, page: Document): Guard {
  const limits: [attribute: string, isAllowed: UrlTest][] = [];
  if (imageHosts !== undefined) {
    const isAllowed = testOf(imageHosts, "imageHosts", page, "data:");
    limits.push(["src", isAllowed], ["srcset", isAllowed], ["poster", isAllowed]);
  }
  if (linkHosts !== undefined) limits.push(["href", testOf(linkHosts, "linkHosts", page)]);
  return (fragment) => {
    for (const [attribute, isAllowed] of limits) {
      for (const element of fragment.querySelectorAll(`[${attribute}]`)) {
        const urls = urlsIn(attribute, element.getAttribute(attribute) ?? "");
        if (urls.every((url) => passes(url, isAllowed, page))) continue;
        element.removeAttribute(attribute);
        element.setAttribute("data-blocked", "");
      }
    }
  };
}

function testOf(hosts: Hosts, name: string, page: Document, freeProtocol?: string): UrlTest {
  if (typeof hosts === "function") return hosts;
  const patterns = strings(hosts, name).map((host) => hostPattern(host, name));
  const matches = (host: string, pattern: string): boolean =>
    pattern.startsWith(".") ? host.endsWith(pattern) : host === pattern;
  return ({ protocol, origin, hostname }) =>
    protocol === "http:" || protocol === "https:"
      ? origin === page.location?.origin || patterns.some((it) => matches(hostname, it))
      : protocol === freeProtocol;
}

/** The name as a URL spells it. For all the hosts below a name, it starts with a dot. */
function hostPattern(host: string, name: string): string {
  const bare = host.replace(/^\*\./, "");
  const isName = /^([^\s/:@?#*\\]+|\[[\da-f:]+\])$/i.test(bare) && URL.canParse(`http://${bare}`);
  if (!isName) throw new RangeError(`${name} takes names such as "example.com", not "${host}"`);
  return (bare === host ? "" : ".") + new URL(`http://${bare}`).hostname;
}

/** Whatever a browser could take for a URL. A fragment leads nowhere else, and is left out. */
function urlsIn(attribute: string, value: string): string[] {
  if (attribute !== "srcset") return attribute === "href" && value.startsWith("#") ? [] : [value];
  const words = value.split(/[\t\n\f\r ]+/).filter((word) => !/^([\d.]+[wx])?,?$/.test(word));
  return words.flatMap((word) => [word, ...word.split(",")]);
}

function passes(url: string, isAllowed: UrlTest, page: Document): boolean {
  return URL.canParse(url, page.baseURI) && isAllowed(new URL(url, page.baseURI));
}
