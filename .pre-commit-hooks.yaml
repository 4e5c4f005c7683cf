- id: drivec-fmt
  name: drivec fmt
  description: Gives .drive files the one layout.
  entry: drivec fmt
  language: python
  files: \.drive$

# A change in an imported file concerns every spec that imports it, so these hooks take folders, not the changed files.
# They always run, since pre-commit does not count a deleted file as changed.
- id: drivec-check
  name: drivec check
  description: Fails when a spec is wrong or a design fails.
  entry: drivec check
  args: [.]
  language: python
  always_run: true
  pass_filenames: false

- id: drivec-build-check
  name: drivec build --check
  description: Fails when the built output is stale, missing or left over.
  entry: drivec build --check
  args: [.]
  language: python
  always_run: true
  pass_filenames: false
