# Commands that list, move, remove and check the files of the state directory's files/. See docs/files.md.
features: [core, wide-buffers]

instances:
  files: {type: FileManager}
