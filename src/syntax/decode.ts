// From a file's bytes to its text, as people really save it.

import { limitError, limits } from "../core/budget.js";
import { clip, type DatatypeError, errorIn, placed, placeOf } from "../core/errors.js";
import { checkRoom, hasRoom } from "../core/pulse.js";

const SIGNATURE_LENGTH = 265;

/** By their first bytes, in hexadecimal. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^1f8b/, "is compressed with gzip, which is read only once and only for an ontology; unpack it first"],
  [/^504b0304/, "is a zip archive; unpack it first"],
  [/^425a683[1-9]314159265359/, "is compressed with bzip2; unpack it first, as with bunzip2"],
  [/^fd377a585a00/, "is compressed with xz; unpack it first, as with unxz"],
  [/^5d0000/, "is compressed with LZMA; unpack it first, as with unlzma"],
  [/^28b52ffd/, "is compressed with zstd; unpack it first, as with unzstd"],
  [/^04224d18/, "is compressed with LZ4; unpack it first, as with unlz4"],
  [/^1f9d/, "is packed with compress; unpack it first, as with uncompress"],
  [/^377abcaf271c/, "is a 7z archive; unpack it first"],
  [/^526172211a07/, "is a RAR archive; unpack it first"],
  // "ustar" at byte 257, and then a zero byte, which no text has.
  [/^.{514}7573746172(00|202000)/, "is a tar archive; unpack it first, as with tar -xf"],
  [/^25504446/, "is a PDF document; give the ontology itself"],
  [/^(fffe0000|0000feff|..000000|000000..)/, "is in UTF-32 or is not text; save it as UTF-8"],
];

function encodingOf(bytes: Uint8Array, start: string): string {
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  if (/^(feff|00..00..)/.test(start)) return "utf-16be";
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return declared && !/^(utf-?(8|16)|unicode)/i.test(declared) ? declared : "utf-8";
}

export function checkFileSize(size: number, file: string | undefined): void {
  const check = (): void => {
    if (size > limits.fileSize) throw limitError("fileSize", "the file is too large");
  };
  placed(check, () => ({ file, line: 1 }));
}

/** One character beyond Latin-1 makes the whole text take two bytes for each. It is looked for only if that matters. */
function checkRoomForText(length: number, isWide: () => boolean, file: string | undefined): void {
  if (hasRoom(2 * length)) return;
  placed(
    () => checkRoom(isWide() ? 2 * length : length),
    () => ({ file, line: 1 }),
  );
}

/** In UTF-8, the characters beyond Latin-1 start with a byte from here on. A byte order mark is no character. */
const FIRST_WIDE_BYTE = 0xc4;

function hasWideBytes(bytes: Uint8Array): boolean {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  for (let at = hasMark ? 3 : 0; at < bytes.length; at++) if (bytes[at] >= FIRST_WIDE_BYTE) return true;
  return false;
}

function decodeBytes(bytes: Uint8Array, file: string | undefined): string {
  const fault = (message: string, line = 1): DatatypeError => errorIn("syntax", `the file ${message}`, { file, line });
  const start = [...bytes.subarray(0, SIGNATURE_LENGTH)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  for (const [pattern, message] of FOREIGN) if (pattern.test(start)) throw fault(message);
  const encoding = encodingOf(bytes, start);
  checkRoomForText(bytes.length, () => encoding === "utf-8" && hasWideBytes(bytes), file);
  const decode = (fatal: boolean): string => {
    const decoder = new TextDecoder(encoding, { fatal });
    // Some versions of Node read windows-1252 as Latin-1 unless they are told to stream.
    return encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  };
  try {
    return decode(true);
  } catch (error) {
    if (error instanceof RangeError) throw fault(`declares the unknown encoding ${clip(encoding)}; save it as UTF-8`);
    if (!(error instanceof TypeError)) throw fault(`is too large to hold as text; split it`);
    checkRoomForText(bytes.length, () => true, file);
    const text = decode(false);
    const { line } = placeOf(text, text.indexOf("\ufffd"));
    throw fault(`is not valid ${encoding.toUpperCase()} here; save it as UTF-8, or see whether it is truncated`, line);
  }
}

/** The bytes themselves or, if they are gzipped, what they unpack to. Unpacking stops at the limit `fileSize`. */
export async function unpacked(
  content: string | Uint8Array,
  file: string | undefined,
  checkSize: (size: number) => void,
): Promise<string | Uint8Array> {
  if (typeof content === "string" || content[0] !== 0x1f || content[1] !== 0x8b) return content;
  const pieces = async (take: (piece: Uint8Array, at: number) => void): Promise<number> => {
    const reader = new Blob([content as Uint8Array<ArrayBuffer>])
      .stream()
      .pipeThrough<Uint8Array>(new DecompressionStream("gzip"))
      .getReader();
    const damaged = (): never => {
      throw errorIn("syntax", "the file is compressed with gzip, but damaged; is it truncated?", { file, line: 1 });
    };
    for (let size = 0; ; ) {
      const { value } = await reader.read().catch(damaged);
      if (!value) return size;
      checkRoom();
      take(value, size);
      size += value.length;
    }
  };
  // Measuring first keeps a file that is too large from ever being held.
  const bytes = new Uint8Array(await pieces((piece, at) => checkSize(at + piece.length)));
  await pieces((piece, at) => bytes.set(piece, at));
  return bytes;
}

/** The text of a file, with no byte order mark and with line feeds for line ends. */
export function decodeText(content: string | Uint8Array, file: string | undefined): string {
  checkFileSize(content.length, file);
  const text = (typeof content === "string" ? content : decodeBytes(content, file)).replace(/^\ufeff+/, "");
  if (!text.includes("\r")) return text;
  checkRoomForText(text.length, () => /[\u0100-\uffff]/.test(text), file);
  // A pattern gives one flat copy, where a string to replace would give several objects for each line.
  return text.replace(text.includes("\n") ? /\r\n/g : /\r/g, "\n");
}
