package org.orrery.file;

/**
 * A file or a folder.
 *
 * @param path from the {@link Folder} that was asked
 * @param size in bytes, and 0 for a folder
 */
public record FileEntry(String path, boolean isFolder, long size) {}
