// What Node imports as `spanmark`.

import { setHost } from "./binary.js";
import { NODE } from "./node-host.js";

setHost(NODE);

export * from "./index.js";
