// What Node imports as `spanmark/full`.

import { setHost } from "./binary.js";
import { NODE } from "./node-host.js";

setHost(NODE);

export * from "./full.js";
