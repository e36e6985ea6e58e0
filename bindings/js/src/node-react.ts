// What Node imports as `spanmark/react`, as it does for tests in a simulated page.

import "./node.js";

export * from "./react.js";
