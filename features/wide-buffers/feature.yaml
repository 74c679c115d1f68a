# Room for two paths in a command, and for a whole sentence in an event that goes to the ground.
buffers: {command: 255, event: 255}
