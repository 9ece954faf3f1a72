# For .pre-commit-config.yaml, with pre-commit or prek, where schemanote is in the project's node_modules.
repos:
  - repo: local
    hooks:
      - id: schemanote
        name: schemanote
        entry: sh -c 'node_modules/.bin/schemanote --fix'
        language: system
        pass_filenames: false
        always_run: true
        stages: [pre-commit]
