// What Node imports as `spanmark/dom`, as it does for tests in a simulated page.

import "./node.js";

export * from "./dom.js";
