# For lefthook.yml. Do not add stage_fixed: it would undo the fix of a partly staged file.
pre-commit:
  commands:
    schemanote:
      run: |
        command -v node >/dev/null ||
          { echo "schemanote: Node was not found. Install Node 20 or newer, and put it on the PATH that git hooks get." >&2; exit 2; }
        schemanote=$(PATH="node_modules/.bin:$PATH"; command -v schemanote || git config schemanote.path) ||
          { echo "schemanote: it is not installed here. Install it, or skip hooks once with git commit --no-verify." >&2; exit 2; }
        "$schemanote" --fix || exit $?
post-commit:
  commands:
    schemanote:
      run: |
        command -v node >/dev/null ||
          { echo "schemanote: Node was not found. Install Node 20 or newer, and put it on the PATH that git hooks get." >&2; exit 2; }
        schemanote=$(PATH="node_modules/.bin:$PATH"; command -v schemanote || git config schemanote.path) ||
          { echo "schemanote: it is not installed here. Install it, or skip hooks once with git commit --no-verify." >&2; exit 2; }
        "$schemanote" post-commit || exit $?
