// Prints the statecharts as Mermaid, from the machines themselves. With --write it puts them into docs/statecharts.md.

import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from "xstate";
import { supervisorChart } from "../plugins/chart.ts";
import { buttonChart, shellChart } from "../runtime/shell/chart.ts";
import { viewChart } from "../runtime/views/chart.ts";

/** In the order of the page's diagrams. */
const CHARTS: AnyStateMachine[] = [shellChart, buttonChart, supervisorChart, viewChart];
export const PAGE = new URL("../docs/statecharts.md", import.meta.url);

export function toMermaid({ root }: AnyStateMachine): string {
  return ["stateDiagram-v2", ...indent(declare(root))].join("\n");
}

/** The page, with each Mermaid block drawn afresh. */
export function withCharts(page: string): string {
  const [text, ...rest] = page.split(/```mermaid\n.*?```/s);
  if (rest.length !== CHARTS.length) {
    throw new Error(`Cannot write the charts: the page needs ${CHARTS.length} blocks.`);
  }
  return text + rest.map((after, index) => fenced(CHARTS[index]) + after).join("");
}

/** A state that has children, with the arrows among them. */
function declare(node: AnyStateNode): string[] {
  const children = Object.values(node.states) as AnyStateNode[];
  if (!children.length) return [];
  const inside = node.type === "parallel"
    ? [...children.map(declare), anywhereIn(node)].filter((lines) => lines.length)
      .flatMap((region, index) => index ? ["--", ...region] : region)
    : [
      ...children.flatMap(declare),
      ...anywhereIn(node),
      `[*] --> ${node.initial.target[0].key}`,
      ...[node, ...children].flatMap((source) => arrowsAmong(node, source)),
      ...children.filter(({ type }) => type === "final").map(({ key }) => `${key} --> [*]`),
    ];
  return [`state ${node.key} {`, ...indent(inside), "}"];
}

/** Mermaid has no arrow from a state to its child. So those begin at a box, which also lists what leads nowhere. */
function anywhereIn(node: AnyStateNode): string[] {
  const own = transitionsOf(node).filter(({ target }) => !target || target[0].parent === node);
  const lines = ["(any)", ...own.filter(({ target }) => !target).map(labelOf)];
  return own.length ? [`state "${lines.join("<br>")}" as ${node.key}_any`] : [];
}

/** One arrow to each child of `parent` that `source` leads to. */
function arrowsAmong(parent: AnyStateNode, source: AnyStateNode): string[] {
  const labels = new Map<AnyStateNode, string[]>();
  for (const transition of transitionsOf(source)) {
    for (const target of transition.target ?? (source.type === "atomic" ? [source] : [])) {
      if (target.parent === parent) labels.set(target, [...labels.get(target) ?? [], labelOf(transition)]);
      else if (target.parent !== source && target.parent !== source.parent) {
        throw new Error(`Cannot draw ${source.id} to ${target.id}: an arrow must lead to a sibling or a child.`);
      }
    }
  }
  const from = source === parent ? `${parent.key}_any` : source.key;
  return [...labels].map(([target, all]) => `${from} --> ${target.key}: ${all.join("<br>")}`);
}

function transitionsOf(node: AnyStateNode): AnyTransitionDefinition[] {
  return [...[...node.transitions.values()].flat(), ...node.always ?? []];
}

function labelOf({ eventType, guard }: AnyTransitionDefinition): string {
  const trigger = eventType.replace(/^xstate\.after\.([^.]+).*/, "after $1") || "always";
  return guard ? `${trigger} [${guard}]` : trigger;
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function fenced(machine: AnyStateMachine): string {
  return `\`\`\`mermaid\n${toMermaid(machine)}\n\`\`\``;
}

if (import.meta.main) {
  if (process.argv.includes("--write")) writeFileSync(PAGE, withCharts(readFileSync(PAGE, "utf8")));
  else console.log(CHARTS.map(fenced).join("\n\n"));
}
