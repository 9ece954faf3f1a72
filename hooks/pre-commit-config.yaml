# For .pre-commit-config.yaml, where schemanote is installed in the project or globally.
repos:
  - repo: local
    hooks:
      - id: schemanote
        name: schemanote
        language: system
        pass_filenames: false
        always_run: true
        entry: |
          sh -c '
          command -v node >/dev/null ||
            { echo "schemanote: Node was not found. Install Node 20 or newer, and put it on the PATH that git hooks get." >&2; exit 2; }
          schemanote=$(PATH="node_modules/.bin:$PATH"; command -v schemanote || git config schemanote.path) ||
            { echo "schemanote: it is not installed here. Install it, or skip hooks once with git commit --no-verify." >&2; exit 2; }
          "$schemanote" --fix || exit $?
          '
