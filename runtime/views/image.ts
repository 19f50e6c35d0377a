import type { ShownImage } from "./snapshot.ts";

type Header = Pick<ShownImage, "mediaType" | "width" | "height">;

/** What a PNG, JPEG or WebP file says of itself, so that a small file cannot unpack into a huge picture. */
export function readImageHeader(bytes: Uint8Array): Header | undefined {
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  try {
    if (head.startsWith("\x89PNG\r\n\x1a\n") && head.endsWith("IHDR")) {
      return { mediaType: "image/png", width: data.getUint32(16), height: data.getUint32(20) };
    }
    if (head.startsWith("\xff\xd8\xff")) return readJpeg(data);
    if (/^RIFF....WEBPVP8[ LX]/s.test(head)) return readWebp(data, head[15]);
  } catch {
    // The file ends before its size.
  }
}

function readJpeg(data: DataView): Header | undefined {
  for (let at = 2; data.getUint8(at) === 0xff;) {
    const marker = data.getUint8(at + 1);
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { mediaType: "image/jpeg", width: data.getUint16(at + 7), height: data.getUint16(at + 5) };
    // A marker with no length would let a decoder find another frame than this walk does.
    if (marker < 0xc0 || (marker >= 0xd0 && marker <= 0xda)) return;
    at += marker === 0xff ? 1 : 2 + data.getUint16(at + 2);
  }
}

function readWebp(data: DataView, kind: string): Header {
  const bits = (at: number, skip: number, count: number) => data.getUint32(at, true) >>> skip & 2 ** count - 1;
  const [width, height] = kind === "X"
    ? [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1]
    : kind === "L"
    ? [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1]
    : [bits(26, 0, 14), bits(26, 16, 14)];
  return { mediaType: "image/webp", width, height };
}
