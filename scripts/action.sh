#!/usr/bin/env bash
# The checking step of action.yml.
set -euo pipefail

is_on() {
  case "${!1}" in
    true | True | TRUE) return 0 ;;
    false | False | FALSE | "") return 1 ;;
  esac
  echo "::error title=schemanote::the input $2 must be true or false"
  exit 2
}

arguments=(--format github)
# The first push of a branch has a base of zeros, and some events have none. The whole commit is checked then.
if is_on CHANGED_ONLY changed-only && [[ ! "$BASE" =~ ^0*$ ]]; then
  arguments+=("--since=$BASE")
else
  arguments+=(--rev HEAD)
fi
if is_on STRICT strict; then arguments+=(--strict); fi
arguments+=(--)
while IFS= read -r path; do
  if [ -n "$path" ]; then arguments+=("$path"); fi
done <<<"$PATHS"

exec node "$GITHUB_ACTION_PATH/dist/cli.js" "${arguments[@]}"
