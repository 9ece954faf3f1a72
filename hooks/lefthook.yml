# For lefthook.yml, where schemanote is in the project's node_modules. Do not give these jobs stage_fixed.
pre-commit:
  commands:
    schemanote:
      run: node_modules/.bin/schemanote --fix
post-commit:
  commands:
    schemanote:
      run: node_modules/.bin/schemanote post-commit
