// Takes the place of the stream library and the XML parser under rdfxml-streaming-parser in the command's bundle.
// src/syntax/rdf-xml.ts feeds that parser's grammar itself and uses neither, and loading them is a fifth of a short run.

export class Transform {
  emit(): void {}
}

export class SaxesParser {
  on(): void {}
}
