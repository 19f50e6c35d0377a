import type { Element } from "../definition/xml.ts";

/** An `<object>` or a `<template>` of a GtkBuilder file, or a `<widget>` of libglade's. */
export interface GtkObject {
  readonly element: Element;
  /** Its class, or the class that a template extends. */
  readonly type: string;
  /** A template's is the class that it defines. */
  readonly id: string | undefined;
  /** By their names, with dashes. */
  readonly properties: Properties;
  /** The `<child>` around it, which holds its packing, or an action's accelerator. */
  readonly wrapper: Element;
  readonly parent: GtkObject | undefined;
  readonly children: GtkObject[];
}

export type Properties = Readonly<Record<string, string | undefined>>;

/** The objects of one file. */
export class Objects {
  /** In the order of the file. */
  readonly all: GtkObject[] = [];
  #byId = new Map<string | undefined, GtkObject>();

  constructor(document: Element) {
    this.#collect(document, undefined);
  }

  /** The object that a property names. */
  at(object: GtkObject, property: string): GtkObject | undefined {
    return this.#byId.get(object.properties[property]?.trim());
  }

  #collect(wrapper: Element, parent: GtkObject | undefined): void {
    for (const element of wrapper.children) {
      if (!/^(object|template|widget)$/.test(element.name) || element.attributes.class === undefined) {
        this.#collect(element, parent);
        continue;
      }
      const { attributes } = element;
      const [type = "", id] = element.name === "template"
        ? [attributes.parent, attributes.class]
        : [attributes.class, attributes.id || undefined];
      const object: GtkObject = { element, type, id, properties: propertiesOf(element), wrapper, parent, children: [] };
      this.all.push(object);
      parent?.children.push(object);
      if (id) this.#byId.set(id, object);
      this.#collect(element, object);
    }
  }
}

/** A property that is only bound to another has no value. */
export function propertiesOf(element: Element | undefined): Properties {
  const written = childrenNamed(element, "property").filter(({ attributes, text }) =>
    text || !attributes["bind-source"]
  );
  return Object.fromEntries(written.map(({ attributes, text }) => [attributes.name?.replaceAll("_", "-"), text]));
}

export function childrenNamed(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function isTrue(text: string | undefined): boolean | undefined {
  return text === undefined ? undefined : /^\s*[ty1]/i.test(text);
}

/** Names an object in a message. */
export function describeObject({ type, id }: GtkObject): string {
  return id ? `the ${type} "${id}"` : `this ${type}`;
}

/** Gives out each name once, and then numbers it: `item`, `item (2)`. */
export class UniqueNames {
  #counts = new Map<string, number>();

  take(wanted: string): string {
    const count = (this.#counts.get(wanted) ?? 0) + 1;
    this.#counts.set(wanted, count);
    return count > 1 ? this.take(`${wanted} (${count})`) : wanted;
  }
}
