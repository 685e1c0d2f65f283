package org.qderive;

/** The forms that output can take. */
public enum Format {
    TEXT,
    JSON,
    LATEX
}
