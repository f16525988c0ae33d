// What the system says of a file that cannot be read or written, in words and with the cure.
import { DatatypeError } from "../core/errors.js";

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

const NO_FILE = "there is no such file; check the path";
const NO_FOLDER = "its folder does not exist; make it, or check the path";
const NO_ROOM = "the disk is full; free some room, or write elsewhere";

const TROUBLES: Readonly<Record<"read" | "written", Readonly<Record<string, string>>>> = {
  read: {
    ENOENT: NO_FILE,
    ENOTDIR: NO_FILE,
    EISDIR: "this is a folder; name a file",
    EACCES: "it may not be read; check its permissions",
  },
  written: {
    ENOENT: NO_FOLDER,
    ENOTDIR: NO_FOLDER,
    EISDIR: "this is a folder; name a file in it",
    EACCES: "it may not be written; check the permissions, or write elsewhere",
    ENOSPC: NO_ROOM,
    EDQUOT: NO_ROOM,
  },
};

function troubleOf(name: string, action: "read" | "written", code = ""): string {
  if (action === "read" && /^file:/i.test(name)) return "this is a URL; give the path of the file";
  if (action === "read" && /^([a-z][a-z0-9+.-]+:\/\/|www\.)/i.test(name))
    return "this is a URL, and nothing is fetched; download the file, and give its path";
  return TROUBLES[action][code] ?? `it cannot be ${action} (${code})`;
}

export function fileError(name: string, action: "read" | "written", error: unknown): DatatypeError {
  return new DatatypeError("io", `${name}: ${troubleOf(name, action, errorCode(error))}`);
}
