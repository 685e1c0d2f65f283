package org.qderive;

import java.util.Optional;

/**
 * A name of a model that {@link Qderive#set} can give a value.
 *
 * @param value its definition as it was written; empty for a symbol
 * @param whole whether it counts something, such as servers
 */
public record Parameter(String name, Optional<String> value, boolean whole) {}
