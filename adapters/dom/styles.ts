// A theme sets `--tearoff-*` anywhere above the menus. A mount, or a stray that floats outside every mount, reads those
// into the short names: once, since doing so for each menu would be a fifth of the time that it takes to open.
// The sheet has no comments, as no bundler would drop them.
//
// Its rules are in a layer, so that any class of the page's wins, and within `components`, so that they beat Tailwind's
// preflight and lose to its utilities. A reset that is in no layer would win too. The first rule undoes that: it
// outweighs `*` and `a`, but no class, and hands each property back to the layers.

const RESET = "margin padding border box-sizing background color font outline text-decoration".split(" ")
  .map((property) => `${property}: revert-layer`).join(";");

/** The style sheet of the bars, menus and dialogs. */
export const STYLES: string = `
:where([class^=tearoff-]):not(_ _) { ${RESET} }
:where(.tearoff-item, .tearoff-separator):not(_ _) { &::before, &::after { ${RESET} } }
@layer theme, base, components, utilities;
@layer components.tearoff {
.tearoff-mount, .tearoff-stray {
  --_paper: var(--tearoff-background, light-dark(#fff, #26282e));
  --_ink: var(--tearoff-color, light-dark(#1d2026, #e9ebef));
  --_muted: var(--tearoff-muted-color, light-dark(#5d6470, #a9b0bc));
  --_line: var(--tearoff-border-color, light-dark(#d9dce2, #41454e));
  --_accent: var(--tearoff-accent, light-dark(#2460d6, #8ab4ff));
  --_on-accent: var(--tearoff-accent-text, light-dark(#fff, #10192b));
  --_ring: var(--_accent);
  --_danger: var(--tearoff-destructive, light-dark(#c0271d, #ff9a90));
  --_wash: color-mix(in srgb, var(--_ink) 10%, transparent);
  --_round: var(--tearoff-radius, 5px);
  --_row: var(--tearoff-item-height, 28px);
  --_gutter: 10px;
  color-scheme: var(--tearoff-color-scheme, light dark);
  color: var(--_ink);
  font: var(--tearoff-font, 14px system-ui, sans-serif);
  line-height: var(--_row);
  text-align: start;
  white-space: nowrap;
  cursor: default;
  user-select: none;
  -webkit-user-select: none;
  -webkit-tap-highlight-color: transparent;
  @supports (color: color(from light-dark(red, red) srgb-linear r g b)) {
    --_tone: clamp(0, (0.179 - 0.2126 * r - 0.7152 * g - 0.0722 * b) * 1e6, 1);
    --_on-accent: var(--tearoff-accent-text, color(from var(--_accent) srgb-linear var(--_tone) var(--_tone) var(--_tone) / 1));
    --_ring: light-dark(oklch(from var(--_accent) min(l, 0.56) c h), oklch(from var(--_accent) max(l, 0.66) c h));
  }
  @media (pointer: coarse) { --_row: var(--tearoff-item-height, 44px) }
  @media (forced-colors: active) {
    --_paper: Canvas;
    --_ink: CanvasText;
    --_muted: CanvasText;
    --_line: CanvasText;
    --_accent: Highlight;
    --_on-accent: HighlightText;
    --_ring: Highlight;
    --_danger: CanvasText;
    forced-color-adjust: none;
  }
}
.tearoff-stray { visibility: visible }
.tearoff-menu[popover], .tearoff-dialog { pointer-events: auto }
.tearoff-over-fullscreen, .tearoff-stack, .tearoff-close, .tearoff-search { padding: 0; border: 0; background: none }
.tearoff-over-fullscreen { width: 0; height: 0; outline: 0; &::backdrop { background: none } }
.tearoff-bars { display: grid; grid-template-columns: minmax(0, 1fr) }
.tearoff-menu, .tearoff-choices, .tearoff-item, .tearoff-separator, .tearoff-panel, .tearoff-dialog, .tearoff-search, .tearoff-input, .tearoff-notice {
  box-sizing: border-box;
}
.tearoff-menubar, .tearoff-toolbar {
  position: relative;
  display: flex;
  gap: 2px;
  padding: 3px 6px;
  overflow: clip;
  background: var(--tearoff-bar-background, light-dark(#f5f6f8, #1e2025));
  border-bottom: 1px solid var(--_line);
  @media (forced-colors: active) { background: Canvas }
  &:empty { display: none }
  > .tearoff-separator { flex: none; min-height: 0; margin: 5px 4px; padding: 0; border-left: 1px solid var(--_line) }
  > [data-kind=spacer] { flex: 1; margin: 0; border: 0 }
}
.tearoff-statusbar {
  --_row: max(22px, var(--tearoff-item-height, 0px) - 6px);
  @media (pointer: coarse) { --_row: var(--tearoff-item-height, 44px) }
  padding-block: 1px;
  border-top: 1px solid var(--_line);
  border-bottom: 0;
  font-size: 0.86em;
  font-variant-numeric: tabular-nums;
  line-height: var(--_row);
  :not(:empty) + & { border-top: 0; border-bottom: 1px solid var(--_line) }
  .tearoff-item { gap: 5px; padding-inline: 7px }
}
.tearoff-group { display: contents }
.tearoff-menu[popover], .tearoff-panel, .tearoff-window[popover], .tearoff-dialog, .tearoff-notice, .tearoff-tooltip {
  background: var(--_paper);
  border: 1px solid var(--_line);
  border-radius: calc(var(--_round) * 1.6);
  box-shadow: var(--tearoff-shadow, 0 8px 24px #0003, 0 1px 3px #0002);
  color: var(--_ink);
}
@media (prefers-reduced-motion: no-preference) { .tearoff-dialog, .tearoff-notice { animation: tearoff-appear 0.1s } }
@keyframes tearoff-spin { to { rotate: 1turn } }
@keyframes tearoff-appear { from { opacity: 0 } }
.tearoff-menu[popover], .tearoff-panel, .tearoff-window, .tearoff-tooltip {
  position: fixed;
  inset: 0 auto auto 0;
  margin: 0;
  width: max-content;
  height: auto;
  max-width: min(100% - 4px, 40em);
  max-height: calc(100% - 4px);
}
.tearoff-menu, .tearoff-choices, .tearoff-results {
  --_pad-x: var(--tearoff-horizontal-padding, 4px);
  --_pad-y: var(--tearoff-vertical-padding, 4px);
  position: relative;
  min-width: 11em;
  padding: var(--_pad-y) var(--_pad-x);
  scroll-margin-left: calc(var(--tearoff-horizontal-offset, -2px) + var(--_pad-x) + 1px);
  scroll-margin-top: calc(var(--tearoff-vertical-offset, 0px) - var(--_pad-y) - 1px);
  overflow: hidden auto;
  scrollbar-width: thin;
  overflow-anchor: none;
  overscroll-behavior: contain;
  outline: 0;
  &[data-grid] { display: grid; grid-auto-rows: minmax(1lh, auto); grid-auto-columns: minmax(1lh, auto); min-width: 0 }
  &[data-marks], [data-kind=palette] > & { --_gutter: 32px }
}
.tearoff-menu[role=dialog] {
  min-width: min(100% - 4px, 19em);
  padding: 0;
  overflow: hidden;
  &:popover-open { display: flex; flex-direction: column }
}
.tearoff-search, .tearoff-input { flex: none; outline: 0; color: inherit; font: inherit; -webkit-user-select: text }
.tearoff-search {
  width: 100%;
  margin: 0;
  padding: 4px 14px;
  border-bottom: 1px solid var(--_line);
  border-radius: 0;
  @media (pointer: coarse) { font-size: 16px }
  &::placeholder { color: var(--_muted); opacity: 1 }
  .tearoff-panel > &:focus { border-color: var(--_ring) }
}
.tearoff-announcer { position: fixed; top: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
.tearoff-item, .tearoff-separator {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  min-height: var(--_row);
  padding-inline: 10px;
  outline: 0;
}
.tearoff-item {
  border: 0 solid;
  border-radius: var(--_round);
  color: inherit;
  text-decoration: none;
  &[data-variant=destructive] {
    color: var(--_danger);
    @media (forced-colors: active) { font-weight: 700; text-decoration: underline double }
  }
  &[data-look=row] { padding-inline-start: var(--_gutter); gap: 10px }
  &:not([data-look=row]) { justify-content: center; min-width: var(--_row) }
  &[data-control] { gap: 10px; accent-color: var(--_ring) }
  &[data-wordless] { padding: 0 }
  &[aria-pressed=true], &[aria-checked=true]:not([data-look=row]) {
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
    box-shadow: inset 0 0 0 1px var(--_ring);
  }
  &[data-look$=bar] {
    @media (hover: hover) { &:hover:not([aria-disabled]) { background: var(--_wash) } }
    &[data-selected] { background: var(--_wash) }
    &:focus:not([aria-expanded=true]), &:focus:not([aria-haspopup]) { outline: 2px solid var(--_ring); outline-offset: -1px }
    @media (forced-colors: active) { &[data-selected] { outline: 2px solid Highlight } }
  }
  &[data-selected][data-control] { background: var(--_wash) }
  &[data-selected]:not([data-look$=bar], [data-control]) {
    --_muted: currentColor;
    background: var(--_accent);
    color: var(--_on-accent);
    @media (forced-colors: none) { &:where([data-variant=destructive]) { background: var(--_danger); color: var(--_paper) } }
  }
  &[aria-disabled][role][data-look] {
    --_muted: currentColor;
    color: color-mix(in srgb, var(--_ink) 45%, transparent);
    &[data-selected][data-look] { background: var(--_wash) }
    @media (forced-colors: active) { color: GrayText; &[data-selected] { outline: 1px solid } }
    &[data-status] { color: var(--_ink); opacity: 0.8 }
    &[data-status=failed] { color: var(--_danger); opacity: 1 }
  }
  &[data-status=loading]::before {
    content: "";
    width: 8px;
    height: 8px;
    border: 2px solid;
    border-right-color: transparent;
    border-radius: 50%;
    @media (prefers-reduced-motion: no-preference) { animation: tearoff-spin 0.8s linear infinite }
  }
  [data-marks] > &[data-status]::before { position: absolute; inset-inline-start: 10px }
  &::before, &::after { box-sizing: content-box }
  &[data-look=row][aria-checked=true]::before {
    content: "";
    position: absolute;
    inset-inline-start: 13px;
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: currentColor;
  }
  &[data-look=row][aria-checked=true][data-kind=check]::before {
    width: 4px;
    height: 9px;
    margin-top: -3px;
    border: solid;
    border-width: 0 2px 2px 0;
    border-radius: 0;
    background: none;
    rotate: 45deg;
  }
  &[data-look=row][aria-haspopup]::after, &[data-kind=arrow]::after {
    content: "";
    flex: none;
    width: calc(var(--tearoff-arrow-scaling, 0.7) * 8px);
    aspect-ratio: 1;
    margin-inline-start: auto;
    border: solid;
    border-width: 1.5px 1.5px 0 0;
    rotate: 45deg;
  }
  &[data-look=row][aria-haspopup]:dir(rtl)::after { rotate: -135deg }
  &[data-look][data-kind=arrow] {
    min-width: max(16px, 1lh - 12px);
    margin-inline-start: -1px;
    &::after { margin: -3px 0 0; rotate: 135deg }
  }
  &[data-look][data-kind=tearoff] {
    padding-inline: 10px;
    &::after { content: ""; flex: 1; border-top: 1px dashed var(--_muted) }
  }
}
.tearoff-separator[data-look=row], .tearoff-separator[data-look=cell] {
  color: var(--_muted);
  font-weight: 600;
  &:empty { min-height: 0.25lh; padding-inline: 6px }
  &::after { content: ""; flex: 1; border-top: 1px solid var(--_line) }
  > * { margin-inline-end: 8px; font-size: 0.86em }
}
.tearoff-lines { display: grid; padding-block: calc((var(--_row) - 18px) / 2); line-height: 1.3 }
.tearoff-match { font-weight: 700 }
.tearoff-mnemonic { text-decoration: underline }
.tearoff-mask { background: currentColor; mask: center / contain no-repeat }
.tearoff-label, .tearoff-detail, .tearoff-description { margin: 0 -2px; padding: 0 2px; overflow: hidden; text-overflow: ellipsis; unicode-bidi: plaintext }
[aria-haspopup][data-look=row] .tearoff-label { margin-inline-end: 16px }
.tearoff-detail { flex: 0 9 auto }
.tearoff-keys, .tearoff-detail, .tearoff-description { color: var(--_muted); font-size: 0.9em; unicode-bidi: plaintext }
.tearoff-keys { margin-inline-start: auto; padding-inline-start: 18px }
.tearoff-icon {
  display: flex;
  > * { width: 16px; height: 16px }
  > [data-stock] { fill: none; stroke: currentColor; stroke-width: 1.25; stroke-linecap: round; stroke-linejoin: round }
  > [data-stock=more] { stroke-width: 2.2 }
  > :is([data-stock=back], [data-stock=forward], [data-stock$=do]):dir(rtl) { scale: -1 1 }
  [data-look=row] & { position: absolute; inset-inline-start: 8px }
  [data-look=row]:not([data-always-show-image]) & { display: var(--tearoff-menu-icons, flex) }
}
.tearoff-panel {
  padding: 0;
  overflow: hidden;
  &:popover-open { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) auto }
  > .tearoff-title { padding-inline: 14px; overflow: hidden; text-overflow: ellipsis; cursor: move; touch-action: none }
  &:has(> .tearoff-search) { min-width: min(100% - 4px, 19em); grid-template-rows: auto auto minmax(0, 1fr) }
  > .tearoff-menu, > .tearoff-search { grid-column: span 2 }
  @media (hover: hover) { .tearoff-item:hover:not([aria-disabled], [data-selected]) { background: var(--_wash) } }
  > :not(.tearoff-menu, .tearoff-search) { background: var(--_wash); font-weight: 600; outline-offset: -3px }
}
.tearoff-close { display: grid; place-content: center; width: var(--_row); margin: 0; color: inherit }
.tearoff-dialog {
  inset: 10% 0 auto;
  width: min(100% - 24px, 38em);
  height: auto;
  max-width: none;
  max-height: 85%;
  margin: 0 auto;
  padding: 0;
  &[open] { display: flex; flex-direction: column }
  &::backdrop { background: #0004 }
  > .tearoff-title { padding: 12px 14px 8px; font-weight: 600; line-height: 1.5; white-space: normal; overflow-wrap: anywhere }
  > .tearoff-choices { min-height: calc(1lh + 2 * var(--_pad-y)); max-height: min(12.5lh, 55dvh); &:empty { display: none } }
  &[data-kind=confirm] {
    width: min(100% - 24px, 26em);
    > .tearoff-choices { display: flex; flex: none; justify-content: end; gap: 8px; padding: 8px 14px 14px }
    .tearoff-item { min-width: 6em; justify-content: center; border: 1px solid var(--_line) }
  }
}
.tearoff-input {
  width: calc(100% - 24px);
  margin: 0 12px 6px;
  padding: 2px 10px;
  border: 1px solid var(--_ring);
  border-radius: var(--_round);
  background: none;
  font-size: 16px;
  &:last-child { margin-bottom: 12px }
}
.tearoff-status:not(:empty) { padding: 4px 14px; color: var(--_muted) }
.tearoff-plugin {
  margin-inline-end: 8px;
  padding: 0 7px;
  border: 1px solid;
  border-radius: 1em;
  color: var(--_muted);
  font-size: 0.8em;
  font-weight: 400;
  line-height: 1.4;
  unicode-bidi: isolate;
}
.tearoff-stack { inset: auto 0 0; max-width: calc(100% - 24px); margin: 0 auto; overflow: visible; pointer-events: none }
.tearoff-notice, .tearoff-tooltip { line-height: 1.5; white-space: normal; overflow-wrap: anywhere }
.tearoff-notice { width: fit-content; max-width: 36em; margin: 0 auto 12px; padding: 8px 14px }
.tearoff-tooltip {
  padding: 3px 8px;
  font-size: 13px;
  pointer-events: none;
  animation: tearoff-appear var(--tearoff-tooltip-delay, 0.5s) step-end;
}
}`;
