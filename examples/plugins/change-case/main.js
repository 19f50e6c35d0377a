// Its items follow the selection through `enabledWhen` in the manifest, even while the plugin is dormant.

const CHANGES = {
  Upper: (text) => text.toUpperCase(),
  Lower: (text) => text.toLowerCase(),
  Title: (text) => text.toLowerCase().replace(/(?<![\p{L}\p{M}\p{N}]['’]?)\p{L}/gu, (first) => first.toUpperCase()),
};

export default function activate(host) {
  const { document } = host.services;
  for (const [action, change] of Object.entries(CHANGES)) {
    host.on(action, async () => await document.replaceSelection(change(await document.selection())));
  }
}
