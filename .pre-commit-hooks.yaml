# `commit` is the one name of that stage that every version accepts: before 3.2, pre-commit refuses `pre-commit`.
- id: schemanote
  name: schemanote
  description: Fails when a staged Schema Information comment has drifted from the staged schema.
  entry: schemanote check
  language: node
  pass_filenames: false
  always_run: true
  stages: [commit]

- id: schemanote-fix
  name: schemanote (fix)
  description: Rewrites drifted Schema Information comments in the working tree, for you to stage.
  entry: schemanote --fix
  language: node
  pass_filenames: false
  always_run: true
  stages: [commit]
