// tree-sitter's Python grammar, as WebAssembly.
import type * as TreeSitter from "web-tree-sitter";
import { once } from "../../util/collections.js";
import { explainWasmFailure, readWasm } from "../../util/wasm.js";

export type Node = TreeSitter.Node;

/** A tree is freed once nothing refers to it. */
export type Parse = (text: string) => Node;

export const loadParser = once(async (): Promise<Parse> => {
  const { Parser, Language } = require("web-tree-sitter") as typeof TreeSitter;
  // The library's own way to compile waits on other threads, which takes longer than the work.
  const instantiateWasm = (imports: WebAssembly.Imports, done: (...loaded: unknown[]) => void) => {
    const compiled = new WebAssembly.Module(readWasm("tree-sitter.wasm"));
    done(new WebAssembly.Instance(compiled, imports), compiled);
  };
  try {
    await Parser.init({ instantiateWasm, locateFile: (name: string) => name });
  } catch (error) {
    throw explainWasmFailure(error);
  }
  const parser = new Parser().setLanguage(Language.loadSync(new WebAssembly.Module(readWasm("python.wasm"))));
  return (text) => parser.parse(text)!.rootNode;
});

/** Without comments and line continuations, which the grammar allows anywhere. */
export function childrenOf(node: Node): Node[] {
  return node.namedChildren.filter((child) => !child.isExtra);
}

export function field(node: Node, name: string): Node {
  return node.childForFieldName(name)!;
}
