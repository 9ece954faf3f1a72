/** Why a file has the block that it has, or none. */
export interface Explanation {
  readonly path: string;
  /** A finding's status, or "ignored" for a file that no run looks at. */
  readonly status: string;
  readonly reason?: string | undefined;
  /** The model's file. */
  readonly model?: string | undefined;
  readonly class?: string | undefined;
  readonly ancestry: readonly string[];
  readonly table?: string | undefined;
  readonly rule?: string | undefined;
  readonly definedAt?: string | undefined;
  readonly gem?: { readonly name: string; readonly version: string; readonly imitated: string; readonly from: string };
  readonly options: readonly { readonly name: string; readonly value: unknown; readonly from: string }[];
  readonly relatedFiles: readonly string[];
  readonly kept: readonly string[];
}

export function ignored(path: string, reason: string): Explanation {
  return { path, status: "ignored", ancestry: [], options: [], relatedFiles: [], kept: [], reason };
}
