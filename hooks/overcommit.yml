# For .overcommit.yml, where schemanote is in the project's node_modules.
# Afterwards run: overcommit --sign && overcommit --sign pre-commit
PreCommit:
  Schemanote:
    enabled: true
    description: 'Check Schema Information comments'
    requires_files: false
    parallelize: false
    command: ['sh', '-c', 'node_modules/.bin/schemanote --fix']
