import { TestApp } from "./test_app.ts";

Object.assign(globalThis, { TestApp });
