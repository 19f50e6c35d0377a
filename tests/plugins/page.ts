import { Stage } from "./stage.ts";

Object.assign(globalThis, { Stage });
