export const HELP = `schemanote keeps the Schema Information comments of a Rails app true, from git alone.

Usage
  schemanote [check] [PATH...]   check what is staged, and print a diff for any drift
    --fix                        patch the index, and the same blocks in the working tree
    --all                        look at every tracked file
    --since REF                  check what HEAD changes since its merge base with REF
    --rev REV                    check every file of a commit
  schemanote generate [PATH...]  write every block in the working tree
  schemanote remove [PATH...]    take every block out of the working tree
    --dry-run                    with either: print the diff and write nothing
  schemanote models [FLAGS]      as annotaterb models, with its flags (--frozen, --delete, -p, ...)
  schemanote init [--dry-run]    pin the gem's version and options in .schemanote.yml, so that the gem can go
  schemanote install [--fix]     add the hook to husky, lefthook, pre-commit, prek, overcommit or plain git
  schemanote uninstall           take the hook out again
  schemanote doctor              say whether a commit here is checked, and what to do if not
  schemanote explain FILE        say why a file has its block, or was skipped (--staged: in the index)
  schemanote resolve             resolve merge conflicts in blocks, once the schema is resolved
  schemanote docs FILE           print the documentation comments of a Ruby file

Options
  --format text|json|github      json for programs, github for workflow commands
  --force                        move each block to the configured position
  --strict                       fail on a skipped file
  --verbose                      list every file, and why each was skipped
  --debug                        trace why each file is picked, the git calls and the time of each step
  --models PACKAGE ...           sqlalchemy-annotate's flags, for SQLAlchemy models
  -h, --help    -v, --version

Exit codes
  0  clean, or fixed    1  drift    2  could not check; nothing was written
`;
