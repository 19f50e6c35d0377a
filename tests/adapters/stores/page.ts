import { browserStore } from "@tearoff/menus/dom";
import { CONTRACT } from "./contract.ts";

Object.assign(globalThis, { browserStore, CONTRACT });
