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

commit_of() {
  git rev-parse --quiet --verify "$1^{commit}" 2>/dev/null
}

# A pull request is checked out as its merge into the base branch, unless the workflow asks for the branch itself,
# whose last commit may be a merge too.
is_at_test_merge() {
  local merged
  merged=$(commit_of HEAD^2) || return 1
  [ "$merged" = "$PULL_HEAD" ] && return 0
  [ "$(commit_of HEAD)" != "$PULL_HEAD" ] && git merge-base --is-ancestor "$PULL_BASE" HEAD^1 2>/dev/null
}

# Prints nothing if there is nothing to compare with.
find_base() {
  if [ -n "$BASE" ]; then
    printf %s "$BASE"
  elif [ -n "$PULL_BASE" ]; then
    # The event's base may be older than the one that was merged, and what came in between is not this change.
    if is_at_test_merge; then printf HEAD^1; else printf %s "$PULL_BASE"; fi
  elif git merge-base "$BEFORE_PUSH" HEAD >/dev/null 2>&1; then
    printf %s "$BEFORE_PUSH"
  fi
}

base=
if is_on CHANGED_ONLY changed-only; then
  base=$(find_base)
  # A branch's first push has a base of zeros, a force push one that is gone, and some events none.
  if [[ "$base" =~ ^0*$ ]]; then
    base=
    echo "schemanote: this checkout has no earlier commit to compare with, so the whole commit is checked" >&2
  fi
fi

arguments=(--format github)
if [ -n "$base" ]; then
  arguments+=("--since=$base")
else
  arguments+=(--rev HEAD)
fi
if is_on STRICT strict; then arguments+=(--strict); fi
arguments+=(--)
while IFS= read -r path; do
  path=${path%$'\r'}
  if [ -n "$path" ]; then arguments+=("$path"); fi
done <<<"$PATHS"

exec node "$GITHUB_ACTION_PATH/dist/cli.js" "${arguments[@]}"
