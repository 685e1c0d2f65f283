package org.qderive.model;

import java.util.List;

/** A way to write a model down: the value of {@code kind}, its keys, and how to read them. */
public interface Kind {
    String name();

    List<String> keys();

    <T> Model<T> read(Fields fields, Reading<T> reading);
}
