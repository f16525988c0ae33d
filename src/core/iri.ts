// Reference resolution by RFC 3986, §5.2. `URL` will not do: it escapes characters and changes case.

const PARTS = /^([a-z][a-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

export const isAbsoluteIri = (iri: string): boolean => /^[a-z][a-z0-9+.-]*:/i.test(iri);

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Why an IRI that should lead to a document does not. */
export interface DeadEnd {
  /** A clause in which "it" is the IRI. */
  readonly cause: string;
  readonly cure: string;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/");
  for (const [index, segment] of segments.entries()) {
    if (segment === ".." && (kept.length > 1 || kept[0] !== "")) kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  }
  return kept.join("/");
}

export function resolveIri(reference: string, base: string): string {
  if (isAbsoluteIri(reference)) return reference;
  if (reference[0] === "#") return base.replace(/#.*/s, "") + reference;
  const [, , authority, path, query, fragment = ""] = PARTS.exec(reference) as RegExpExecArray;
  const [, scheme = "", baseAuthority = "", basePath, baseQuery = ""] = PARTS.exec(base) as RegExpExecArray;
  if (authority === undefined && path === "")
    return scheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = baseAuthority && basePath === "" ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  const whole = authority !== undefined || path[0] === "/" ? path : folder + path;
  return scheme + (authority ?? baseAuthority) + withoutDots(whole) + (query ?? "") + fragment;
}
