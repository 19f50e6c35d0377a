import type { ShownImage } from "../../../runtime/views/mod.ts";
import { create, setAttributes } from "../elements.ts";
import { isSimulated } from "../environment.ts";
import type { Part } from "./part.ts";

/** A picture on a canvas, which has no address and so needs nothing from a Content-Security-Policy. */
export function picturePart(): Part<ShownImage> {
  const canvas = create("canvas", "picture", { width: 0, height: 0 });
  const element = create("div", "image", {}, canvas);
  let drawn: ShownImage | undefined;

  // The picture before stays until the next is decoded, so that a `show` does not flicker.
  const paint = async (image: ShownImage) => {
    const file = new Blob([image.bytes.slice()], { type: image.mediaType });
    const bitmap = await createImageBitmap(file).catch(() => undefined);
    if (image === drawn) {
      // Setting its size also clears it.
      canvas.width = bitmap?.width ?? 0;
      canvas.height = bitmap?.height ?? 0;
      if (bitmap) canvas.getContext("2d")?.drawImage(bitmap, 0, 0);
      // A file that is broken after its header shows its text, as in a terminal.
      element.replaceChildren(bitmap ? canvas : image.text);
    }
    bitmap?.close();
  };
  const draw = (image: ShownImage) => {
    if (image === drawn) return;
    if (!drawn) setAttributes(canvas, { width: image.width, height: image.height });
    drawn = image;
    const isNamed = !!image.text.trim();
    setAttributes(element, { "role": isNamed ? "img" : undefined, "aria-label": isNamed ? image.text : undefined });
    if (!isSimulated()) paint(image);
  };
  const release = () => {
    drawn = undefined;
    setAttributes(canvas, { width: 0, height: 0 });
  };
  return { element, draw, release };
}
