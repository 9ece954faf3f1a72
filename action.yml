name: schemanote
description: Fails when a Rails app's Schema Information comments have drifted from its schema. Needs no Ruby and no database.
branding:
  icon: database
  color: red

inputs:
  changed-only:
    description: >-
      Check only what the pull request or push touches or alters. Needs history in actions/checkout: fetch-depth 2
      for a pull request, and 0 for a push.
    default: "false"
  base:
    description: The ref that changed-only compares with. The default is the pull request's base, or the commit before the push.
    default: ""
  strict:
    description: Fail on a skipped file too.
    default: "false"
  paths:
    description: Files or folders to check, one on each line. The default is the whole repository.
    default: ""
  working-directory:
    description: Where the repository is checked out.
    default: "."

runs:
  using: composite
  steps:
    - name: Build schemanote
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/cli.js ]; then node scripts/action-build.mjs; fi
    - name: Check annotations
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables, so that they are never read as shell code.
      env:
        CHANGED_ONLY: ${{ inputs.changed-only }}
        BASE: ${{ inputs.base || github.event.merge_group.base_sha }}
        PULL_BASE: ${{ github.event.pull_request.base.sha }}
        PULL_HEAD: ${{ github.event.pull_request.head.sha }}
        BEFORE_PUSH: ${{ github.event.before }}
        STRICT: ${{ inputs.strict }}
        PATHS: ${{ inputs.paths }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
