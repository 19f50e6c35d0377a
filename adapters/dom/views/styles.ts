// Adds to the menus' sheet: it is in the same layer, reads the same short names for the theme, and has no comments.
// WebKit drops a logical shorthand that holds a variable, once it is handed back to a layer, so those are spelled out.
// The first rule keeps out what the page says of all its sections, inputs and buttons. A class of the page's still wins.

export const VIEW_STYLES = `
:where(.tearoff-view, .tearoff-view-body [class^=tearoff-]:not(div, span, b)):not(_ _) { all: revert-layer }
@layer components.tearoff {
[data-tearoff-slot]:empty { display: none !important }
.tearoff-view, .tearoff-form, .tearoff-progress {
  --_edge: color-mix(in srgb, var(--_ink) 50%, var(--_paper));
  @media (forced-colors: active) { --_edge: CanvasText }
  &, * { box-sizing: border-box }
}
.tearoff-dock, .tearoff-view[data-place=docked], .tearoff-view:popover-open, .tearoff-view-body, .tearoff-list {
  display: flex;
  flex: auto;
  flex-direction: column;
}
.tearoff-dock, .tearoff-view-body { min-height: 0; overflow: hidden auto; scrollbar-width: thin }
.tearoff-view-header, .tearoff-view-header > .tearoff-title, .tearoff-button { display: flex; align-items: center }
.tearoff-dock.tearoff-stray {
  height: 100%;
  min-width: 0;
  contain: inline-size;
  contain-intrinsic-inline-size: var(--tearoff-view-width, 19em);
  visibility: inherit;
  background: var(--_paper);
}
.tearoff-view {
  padding: 0;
  overflow: hidden;
  contain: paint;
  background: var(--_paper);
  color: var(--_ink);
  &[data-place=docked] {
    flex: 0 1 auto;
    min-height: calc(2lh + 14px);
    &:has(.tearoff-list) { flex: 1 9999 auto; min-height: 6lh }
    & + & { border-top: 1px solid var(--_line) }
  }
  &[data-place=floating] {
    width: min(100% - 4px, var(--tearoff-view-width, 19em));
    max-width: none;
    max-height: min(70%, 36em);
    .tearoff-title { cursor: move; touch-action: none }
  }
}
.tearoff-view-header {
  flex: none;
  padding: 2px;
  background: color-mix(in srgb, var(--_ink) 5%, transparent);
  border-bottom: 1px solid var(--_line);
  > .tearoff-title {
    flex: 1;
    min-width: 0;
    height: 1lh;
    padding-inline: 10px 4px;
    border-radius: var(--_round);
    font-weight: 600;
    > * { overflow: hidden; text-overflow: ellipsis }
    > .tearoff-plugin { flex: none; max-width: 55% }
  }
  > .tearoff-close {
    flex: none;
    height: var(--_row);
    border-radius: var(--_round);
    color: var(--_muted);
    @media (hover: hover) { &:hover { background: var(--_wash); color: var(--_ink) } }
  }
  :focus-within > & { border-color: var(--_ring) }
}
.tearoff-view-body {
  gap: 10px;
  padding: 10px 12px;
  line-height: 1.45;
  white-space: normal;
  overflow-wrap: anywhere;
  outline: 0;
  > :not(.tearoff-list) { flex: none }
}
.tearoff-view-header > :focus-visible, .tearoff-view-body:focus-visible { outline: 2px solid var(--_ring); outline-offset: -2px }
.tearoff-paragraph, .tearoff-facts { cursor: auto; user-select: text; -webkit-user-select: text }
.tearoff-paragraph {
  white-space: pre-wrap;
  tab-size: 4;
  unicode-bidi: plaintext;
  &[data-style=heading] { font-size: 1.08em; font-weight: 600; &:not(:first-child) { margin-top: 4px } }
  &[data-style=muted] { color: var(--_muted) }
  &[data-style=code], &[data-style=error] { padding: 6px 10px; border-radius: var(--_round) }
  &[data-style=code] {
    background: color-mix(in srgb, var(--_ink) 6%, transparent);
    direction: ltr;
    font-family: ui-monospace, monospace;
    font-size: 0.9em;
  }
  &[data-style=error] {
    border: 1px solid;
    background: color-mix(in srgb, var(--_danger) 7%, transparent);
    color: var(--_danger);
  }
}
.tearoff-facts {
  display: grid;
  grid-template-columns: fit-content(60%) minmax(0, 1fr);
  gap: 4px 16px;
  margin: 0;
  > * { margin: 0; font-weight: inherit }
  > dt { color: var(--_muted) }
  > dd { font-variant-numeric: tabular-nums; text-align: end }
}
.tearoff-image { color: var(--_muted) }
.tearoff-picture { display: block; max-width: 100%; height: auto; border-radius: var(--_round) }
.tearoff-field {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  > :not(:first-child, :empty), > .tearoff-entry { margin-top: 4px }
  &[data-shape=checkbox] {
    grid-template-columns: auto minmax(0, 1fr);
    column-gap: 8px;
    > * { grid-column: 2 }
    > .tearoff-checkbox { grid-column: 1 }
    > .tearoff-field-label { margin-top: 0 }
  }
  &[data-required] > .tearoff-field-label::after { content: " *"; content: " *" / ""; color: var(--_danger) }
}
.tearoff-field-label { margin: 0 }
.tearoff-field-description, .tearoff-field-error { color: var(--_muted); font-size: 0.9em }
.tearoff-field-error { color: var(--_danger) }
.tearoff-entry, .tearoff-button {
  min-height: calc(var(--_row) + 2px);
  margin: 0;
  padding: 3px 8px;
  border: 1px solid var(--_edge);
  border-radius: var(--_round);
  background: var(--_paper);
  color: var(--_ink);
  font: inherit;
}
.tearoff-entry {
  width: 100%;
  -webkit-user-select: text;
  &::placeholder { color: var(--_muted); opacity: 1 }
  &:focus { outline: 2px solid var(--_ring); outline-offset: -1px }
  &[aria-invalid] { border-color: var(--_danger); outline-color: var(--_danger) }
  &[dir] { text-align: -webkit-match-parent; text-align: match-parent }
  &:is(textarea) { resize: vertical }
  &:is(select) { padding-inline: 4px; text-overflow: ellipsis }
  @media (pointer: coarse) { font-size: 16px }
}
.tearoff-checkbox { width: 16px; height: 16px; margin: calc(0.725em - 8px) 0 0; font: inherit; accent-color: var(--_accent) }
.tearoff-checkbox:focus-visible, .tearoff-button:focus-visible { outline: 2px solid var(--_ring); outline-offset: 2px }
.tearoff-buttons { display: flex; flex-wrap: wrap; gap: 8px }
.tearoff-button {
  justify-content: center;
  gap: 6px;
  max-width: 100%;
  padding-inline: 12px;
  border-color: color-mix(in srgb, var(--_edge) 40%, var(--_line));
  white-space: nowrap;
  > .tearoff-icon { pointer-events: none }
  @media (hover: hover) { &:hover:enabled { background-image: linear-gradient(var(--_wash) 0 0) } }
  &[aria-pressed=true] { border-color: var(--_ring); background: color-mix(in srgb, var(--_accent) 14%, var(--_paper)) }
  &[data-variant=primary] { border-color: var(--_ring); background: var(--_accent); color: var(--_on-accent) }
  &[data-variant=destructive] { border-color: currentColor; color: var(--_danger) }
  &:disabled { border-color: var(--_line); background: none; color: color-mix(in srgb, var(--_ink) 45%, transparent) }
  @media (forced-colors: active) {
    &[aria-pressed=true] { background: Highlight; color: HighlightText }
    &:disabled { border-color: GrayText; color: GrayText }
  }
}
.tearoff-view-body > .tearoff-list {
  --_search: 0px;
  min-height: calc(min(var(--_count), 3) * var(--_row) + var(--_search));
  max-height: calc(var(--_count) * var(--_row) + var(--_search));
  margin-inline: -8px;
  border-radius: var(--_round);
  &:has(> .tearoff-entry) { --_search: calc(var(--_row) + 8px) }
  &:has(> .tearoff-rows:empty) { flex: none; max-height: none }
  &:has(> .tearoff-rows:empty:focus-visible) { outline: 2px solid var(--_ring) }
  &:first-child:not(:has(> .tearoff-entry)) { margin-top: -6px }
  &:last-child { margin-bottom: -6px }
  > .tearoff-entry { flex: none; width: auto; height: calc(var(--_row) + 2px); margin: 0 8px 6px }
  > .tearoff-status:not(:empty) { padding: 4px 8px }
  > .tearoff-rows {
    flex: 1 1 auto;
    height: calc(min(var(--_count), 16) * 1lh);
    min-width: 0;
    min-height: 0;
    max-height: 100dvh;
    padding: 0;
    line-height: var(--_row);
    white-space: nowrap;
  }
}
.tearoff-list > .tearoff-rows > .tearoff-item[data-look] {
  gap: 6px;
  height: var(--_row);
  padding-inline-start: calc(8px + min(var(--_depth) * 14px, 50%));
  padding-inline-end: 8px;
  overflow: hidden;
  &::before { content: none }
  @media (hover: hover) { &:hover:not([data-selected]) { background: color-mix(in srgb, var(--_ink) 5%, transparent) } }
  > .tearoff-icon { position: static; display: flex; flex: none; pointer-events: none }
  > .tearoff-detail {
    flex: 1 1 0;
    min-width: min(var(--_detail) + 4px, 35%);
    max-width: max-content;
    margin-inline-start: auto;
    font-variant-numeric: tabular-nums;
  }
}
.tearoff-list:not(:focus-within) > .tearoff-rows > .tearoff-item[data-selected] {
  background: var(--_wash);
  color: inherit;
  @media (forced-colors: active) { outline: 1px solid; outline-offset: -1px }
}
.tearoff-expander, .tearoff-tick { display: grid; flex: none; place-content: center; &::before { box-sizing: border-box } }
.tearoff-expander {
  width: 24px;
  height: 100%;
  margin-inline: -8px -6px;
  [aria-expanded] > &::before { content: ""; width: 6px; height: 6px; border: solid var(--_muted); border-width: 1.5px 1.5px 0 0 }
  [aria-expanded=false] > &::before { rotate: 45deg }
  [aria-expanded=false] > &:dir(rtl)::before { rotate: -135deg }
  [aria-expanded=true] > &::before { margin-top: -3px; rotate: 135deg }
}
.tearoff-tick {
  width: 15px;
  height: 15px;
  border: 1px solid var(--_muted);
  border-radius: 3px;
  [aria-checked=true] > & {
    border-color: var(--_accent);
    background: var(--_accent);
    &::before { content: ""; width: 5px; height: 9px; margin-top: -2px; border: solid var(--_on-accent); border-width: 0 2px 2px 0; rotate: 45deg }
  }
  :focus-within [data-selected] > & { border-color: currentColor }
}
.tearoff-dialog.tearoff-form {
  width: min(100% - 24px, 28em);
  outline: 0;
  > .tearoff-title { flex: none; max-height: 6lh; padding: 14px 16px 4px; overflow: hidden }
  > .tearoff-view-body { gap: 12px; padding: 8px 16px 0; scroll-padding-bottom: 64px }
  > * > .tearoff-buttons { position: sticky; bottom: 0; justify-content: end; margin-inline: -16px; padding: 6px 16px 16px; background: var(--_paper) }
  .tearoff-button { min-width: 6em }
}
.tearoff-progress-stack { width: 26em; height: auto }
.tearoff-notice.tearoff-progress {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 0 14px;
  width: auto;
  padding: 10px 14px;
  pointer-events: auto;
  > .tearoff-view-body { display: contents }
  > .tearoff-title, .tearoff-paragraph { grid-column: 1; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
  .tearoff-paragraph { font-size: 0.9em }
  .tearoff-buttons { grid-area: 1 / 2 / span 3; align-self: center }
}
.tearoff-progress-bar {
  grid-column: 1;
  height: 6px;
  margin-block: 5px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--_wash);
  @media (forced-colors: active) { outline: 1px solid }
  &::before { content: ""; display: block; width: var(--_done); height: 100%; border-radius: inherit; background: var(--_accent) }
  &:not([aria-valuenow])::before { width: 30%; margin-inline-start: 35% }
  @media (prefers-reduced-motion: no-preference) {
    &::before { transition: width 0.2s }
    &:not([aria-valuenow])::before { animation: tearoff-sweep 1.4s linear infinite }
  }
}
@keyframes tearoff-sweep { from { margin-inline-start: -30% } to { margin-inline-start: 100% } }
}`;
