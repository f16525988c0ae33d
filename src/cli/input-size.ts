// How much a command may come to read, judged before it reads.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { catalogsBeside, newCatalogs, peekAtStandardInput } from "./files.js";
import { filesOf } from "./folders.js";

export interface InputSize {
  /** Unpacked, and with every file that a catalog names. */
  readonly bytes: number;
  /** Standard input, if it had to be read to be measured. */
  readonly piped?: Buffer;
}

/** Such a path means something else in another process. */
const OWN_DESCRIPTOR = /^\/(dev\/(fd\/|stdin$)|proc\/)/;

/** RFC 1952, §2.3: a gzip file starts with two fixed bytes, and ends with its unpacked size. */
function unpackedSize(size: number, fourBytesAt: (offset: number) => Buffer): number {
  const isPacked = size >= 18 && fourBytesAt(0).readUInt16BE() === 0x1f8b;
  return isPacked ? Math.max(size, fourBytesAt(size - 4).readUInt32LE()) : size;
}

/** A named pipe is not opened, as that would use it up. */
function sizeOf(file: string): number {
  if (!statSync(file).isFile()) return 0;
  const descriptor = openSync(file, "r");
  try {
    return unpackedSize(fstatSync(descriptor).size, (offset) => {
      const bytes = Buffer.alloc(4);
      readSync(descriptor, bytes, 0, 4, offset);
      return bytes;
    });
  } finally {
    closeSync(descriptor);
  }
}

/** Undefined if another process could not read the same. A file that cannot be read is reported by the reading. */
export function inputSize(paths: readonly string[], catalogs: readonly string[]): InputSize | undefined {
  if ([...paths, ...catalogs].some((file) => OWN_DESCRIPTOR.test(file))) return undefined;
  const piped = paths.includes("-") ? peekAtStandardInput() : undefined;
  let bytes = piped ? unpackedSize(piped.length, (offset) => piped.subarray(offset)) : 0;
  try {
    const files = filesOf(paths);
    for (const file of files) if (file !== "-") bytes += sizeOf(file);
    const reader = newCatalogs();
    for (const catalog of new Set([...catalogs, ...catalogsBeside(files)]))
      if (sizeOf(catalog) > 0) for (const file of reader.filesOf(catalog)) bytes += sizeOf(file);
  } catch {
    // What has been counted is the best guess.
  }
  return { bytes, piped };
}
