import { builtin } from "../builtin.ts";
import { isGranted } from "./spawn.ts";

/** One of the host's variables, if it may read that. */
export function hostVariable(variable: string): string | undefined {
  return isGranted({ name: "env", variable }) ? builtin("node:process").env[variable] : undefined;
}

/** The whole environment of a sandbox that runs in the Deno at this path. */
export function sandboxEnvironment(deno: string): Record<string, string> {
  // From `Intl`, which needs no permission and also knows what the system's settings say.
  const { locale, timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const variables = {
    // Deno writes to its cache folder with no permission: `caches`, and each module that it compiles. Nothing can be
    // made beneath a plain file, so this cache stays in memory and goes with the process, however that ends.
    DENO_DIR: builtin("node:path").join(deno, "cache"),
    DENO_NO_UPDATE_CHECK: "1",
    DENO_NO_PACKAGE_JSON: "1",
    NO_COLOR: "1",
    LC_ALL: new Intl.Locale(locale).baseName.replaceAll("-", "_"),
    // A zone that is given as a rule or a file, such as "JST-9", has no name.
    TZ: timeZone ?? hostVariable("TZ"),
    // Windows loads its own libraries from there.
    SystemRoot: hostVariable("SystemRoot"),
  };
  return Object.fromEntries(Object.entries(variables).filter((entry): entry is [string, string] => !!entry[1]));
}
