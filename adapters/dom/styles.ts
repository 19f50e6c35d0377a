// A theme sets `--tearoff-*` anywhere above the menus. A mount, or a stray that floats outside every mount, reads those
// into the short names: once, since doing so for each menu would be a fifth of the time that it takes to open.
// A row is one line high, since list.ts counts in lines. The sheet has no comments, as no bundler would drop them.

export const STYLES = `
.tearoff-mount, .tearoff-stray {
  --_paper: var(--tearoff-background, light-dark(#fff, #26282e));
  --_ink: var(--tearoff-color, light-dark(#1d2026, #e9ebef));
  --_muted: var(--tearoff-muted-color, light-dark(#5d6470, #a9b0bc));
  --_line: var(--tearoff-border-color, light-dark(#d9dce2, #41454e));
  --_accent: var(--tearoff-accent, light-dark(#2460d6, #8ab4ff));
  --_on-accent: var(--tearoff-accent-text, light-dark(#fff, #10192b));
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
  @media (pointer: coarse) { --_row: var(--tearoff-item-height, 44px) }
  @media (forced-colors: active) {
    --_paper: Canvas;
    --_ink: CanvasText;
    --_muted: CanvasText;
    --_line: CanvasText;
    --_accent: Highlight;
    --_on-accent: HighlightText;
    forced-color-adjust: none;
  }
}
.tearoff-stray { visibility: visible }
.tearoff-menu[popover], .tearoff-dialog { pointer-events: auto }
.tearoff-over-fullscreen {
  width: 0;
  height: 0;
  padding: 0;
  border: 0;
  outline: 0;
  &::backdrop { background: none }
}
.tearoff-bars { display: grid; grid-template-columns: minmax(0, 1fr) }
.tearoff-menu, .tearoff-choices, .tearoff-item, .tearoff-panel, .tearoff-dialog, .tearoff-input, .tearoff-notice {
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
  > .tearoff-separator { flex: none; height: auto; margin: 5px 4px; padding: 0; border-left: 1px solid var(--_line) }
  > [data-kind=spacer] { flex: 1; margin: 0; border: 0 }
}
.tearoff-group { display: contents }
.tearoff-menu[popover], .tearoff-panel, .tearoff-dialog, .tearoff-notice, .tearoff-tooltip {
  background: var(--_paper);
  border: 1px solid var(--_line);
  border-radius: calc(var(--_round) * 1.6);
  box-shadow: var(--tearoff-shadow, 0 8px 24px #0003, 0 1px 3px #0002);
  color: var(--_ink);
}
@media (prefers-reduced-motion: no-preference) { .tearoff-dialog, .tearoff-notice { animation: tearoff-appear 0.1s } }
@keyframes tearoff-appear { from { opacity: 0 } }
.tearoff-menu[popover], .tearoff-panel, .tearoff-tooltip {
  position: fixed;
  inset: 0 auto auto 0;
  margin: 0;
  width: max-content;
  height: auto;
  max-width: min(100% - 4px, 40em);
  max-height: calc(100% - 4px);
}
.tearoff-menu, .tearoff-choices {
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
  &[data-grid] { display: grid; grid-auto-rows: 1lh; grid-auto-columns: minmax(1lh, auto); min-width: 0 }
  &[data-grid] > * { height: auto }
  &[data-marks], [data-kind=palette] > & { --_gutter: 32px }
}
.tearoff-item, .tearoff-separator {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  height: 1lh;
  padding-inline: 10px;
  outline: 0;
}
.tearoff-item {
  border-radius: var(--_round);
  &[data-look=row] { padding-inline-start: var(--_gutter); gap: 10px }
  &:not([data-look=row]) { justify-content: center; min-width: 1lh }
  &[data-wordless] { padding: 0 }
  &[aria-pressed=true], &[aria-checked=true]:not([data-look=row]) {
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
    box-shadow: inset 0 0 0 1px var(--_accent);
  }
  &[data-look$=bar] {
    @media (hover: hover) { &:hover:not([aria-disabled]) { background: var(--_wash) } }
    &[data-selected] { background: var(--_wash) }
    &:focus:not([aria-expanded=true]), &:focus:not([aria-haspopup]) { outline: 2px solid var(--_accent); outline-offset: -1px }
    @media (forced-colors: active) { &[data-selected] { outline: 2px solid Highlight } }
  }
  &[data-selected]:not([data-look$=bar]) {
    --_muted: currentColor;
    background: var(--_accent);
    color: var(--_on-accent);
  }
  &[aria-disabled][role] {
    --_muted: currentColor;
    color: color-mix(in srgb, var(--_ink) 45%, transparent);
    &[data-selected][data-look] { background: var(--_wash) }
    @media (forced-colors: active) { color: GrayText; &[data-selected] { outline: 1px solid } }
  }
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
  &:empty { height: 0.25lh; padding-inline: 6px }
  &::after { content: ""; flex: 1; border-top: 1px solid var(--_line) }
  > * { margin-inline-end: 8px; font-size: 0.86em }
  [data-grid] > & { height: auto }
}
.tearoff-label, .tearoff-detail { margin: 0 -2px; padding: 0 2px; overflow: hidden; text-overflow: ellipsis; unicode-bidi: plaintext }
[aria-haspopup][data-look=row] > .tearoff-label { margin-inline-end: 16px }
.tearoff-keys, .tearoff-detail { color: var(--_muted); font-size: 0.9em; unicode-bidi: plaintext }
.tearoff-keys { margin-inline-start: auto; padding-inline-start: 18px }
.tearoff-icon {
  display: flex;
  > * { width: 16px; height: 16px }
  > [data-stock] { fill: none; stroke: currentColor; stroke-width: 1.25; stroke-linecap: round; stroke-linejoin: round }
  > [data-stock=more] { stroke-width: 2.2 }
  > :is([data-stock=back], [data-stock=forward], [data-stock$=do]):dir(rtl) { scale: -1 1 }
  [data-look=row] > & { position: absolute; inset-inline-start: 8px }
  [data-look=row]:not([data-always-show-image]) > & { display: var(--tearoff-menu-icons, flex) }
}
.tearoff-panel {
  padding: 0;
  overflow: hidden;
  &:popover-open { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) auto }
  > .tearoff-title { padding-inline: 14px; overflow: hidden; text-overflow: ellipsis; cursor: move; touch-action: none }
  > .tearoff-menu { grid-column: span 2 }
  @media (hover: hover) { .tearoff-item:hover:not([aria-disabled], [data-selected]) { background: var(--_wash) } }
  > :not(.tearoff-menu) { background: var(--_wash); font-weight: 600; outline-offset: -3px }
}
.tearoff-close { display: grid; place-content: center; width: var(--_row); margin: 0; padding: 0; border: 0; color: inherit }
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
  .tearoff-detail { flex: 0 9 auto }
  &[data-kind=confirm] {
    width: min(100% - 24px, 26em);
    > .tearoff-choices { display: flex; flex: none; justify-content: end; gap: 8px; padding: 8px 14px 14px }
    .tearoff-item { min-width: 6em; justify-content: center; border: 1px solid var(--_line) }
  }
}
.tearoff-input {
  flex: none;
  width: calc(100% - 24px);
  margin: 0 12px 6px;
  padding: 2px 10px;
  border: 1px solid var(--_accent);
  border-radius: var(--_round);
  outline: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 16px;
  -webkit-user-select: text;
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
.tearoff-notices {
  inset: auto 0 0;
  max-width: calc(100% - 24px);
  margin: 0 auto;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  pointer-events: none;
}
.tearoff-notice, .tearoff-tooltip { line-height: 1.5; white-space: normal; overflow-wrap: anywhere }
.tearoff-notice { width: fit-content; max-width: 36em; margin: 0 auto 12px; padding: 8px 14px }
.tearoff-tooltip {
  padding: 3px 8px;
  font-size: 13px;
  pointer-events: none;
  animation: tearoff-appear var(--tearoff-tooltip-delay, 0.5s) step-end;
}`;
