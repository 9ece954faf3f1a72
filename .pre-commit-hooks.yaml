- id: schemanote
  name: schemanote
  description: Fails when a staged Schema Information comment has drifted from the staged schema.
  entry: schemanote check
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0

- id: schemanote-fix
  name: schemanote (fix)
  description: Rewrites drifted Schema Information comments in the working tree, for you to stage.
  entry: schemanote --fix
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
