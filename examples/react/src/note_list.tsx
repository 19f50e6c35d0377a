import { ContextMenu } from "@tearoff/menus/react";
import { type KeyboardEvent, useState } from "react";
import type { Note } from "./notes.ts";

interface Props {
  readonly notes: readonly Note[];
  readonly current: number;
  onOpen(id: number): void;
}

export function NoteList({ notes, current, onOpen }: Props) {
  const [asked, setAsked] = useState<number>();
  const tabStop = notes.some(({ id }) => id === current) ? current : notes[0]?.id;

  // One menu serves every row. Between and below the rows there is none.
  return (
    <ContextMenu
      asChild
      path="/note"
      target={(event) => Number(event.target.closest("button")?.value)}
      onContextMenu={(event) => (event.target as Element).closest("button") || event.preventDefault()}
      onOpenChange={(isOpen, id: number) => setAsked(isOpen ? id : undefined)}
    >
      <nav aria-label="Notes" className="overflow-y-auto border-e border-line p-2" onKeyDown={moveFocus}>
        {notes.map(({ id, name, folder }) => (
          <button
            key={id}
            type="button"
            value={id}
            tabIndex={id === tabStop ? 0 : -1}
            aria-current={id === current}
            data-asked={id === asked || undefined}
            onClick={() => onOpen(id)}
            className="flex w-full items-baseline justify-between gap-3 rounded-lg px-3 py-1.5 -outline-offset-2 outline-accent hover:bg-ink/5 aria-[current=true]:bg-accent/10 aria-[current=true]:text-accent data-asked:outline-2"
          >
            <span className="truncate">{name}</span>
            <span className="text-xs text-muted max-lg:hidden">{folder}</span>
          </button>
        ))}
      </nav>
    </ContextMenu>
  );
}

function moveFocus(event: KeyboardEvent) {
  const row = event.target as Element;
  const next = { ArrowUp: row.previousElementSibling, ArrowDown: row.nextElementSibling }[event.key];
  if (!(next instanceof HTMLElement)) return;
  event.preventDefault();
  next.focus();
}
