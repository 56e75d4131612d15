# It runs the project's own gqlx, so that the check and the build are of one version.
- id: gqlx-check
  name: gqlx check
  description: Fail on schema errors and on generated files that are not current.
  entry: npx --offline --no -- gqlx check --staged
  language: system
  pass_filenames: false
  always_run: true
