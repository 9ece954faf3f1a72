// For a test that bundles the source, because the second thread needs a built file.
export { startParsingAhead, takeParsedAhead } from "../../src/ruby/parse-ahead.ts";
export { serializeParse } from "../../src/ruby/prism.ts";
