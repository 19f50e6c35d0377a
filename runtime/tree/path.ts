/** The path of the node with this name. A backslash before a slash or a backslash makes it part of the name. */
export function joinPath(parent: string, name: string): string {
  return `${parent}/${name.includes("/") || name.includes("\\") ? name.replace(/[/\\]/g, "\\$&") : name}`;
}

export function splitPath(path: string): string[] {
  return (path.match(/(?:\\[/\\]|[^/])+/g) ?? []).map((name) => name.replace(/\\([/\\])/g, "$1"));
}
