// The plugin host's door into the runtime. It is no entry point of the package, so it promises nothing.

export { kindOf } from "./actions/spec.ts";
export { decode } from "./base/decode.ts";
export { Emitter } from "./base/emitter.ts";
export { explainFileError } from "./base/errors.ts";
export { isRecord } from "./base/fields.ts";
export { type JsonFile, readJson } from "./base/json.ts";
export { readXml } from "./definition/xml.ts";
export { partsOf } from "./parts.ts";
export { nextRank, PluginScope, type ScopeOptions } from "./plugin_scope.ts";
export { type CheckedField, faultInValue, readFields } from "./views/fields.ts";
export { editedBlockOf } from "./views/open_view.ts";
export { Reader } from "./views/reader.ts";
