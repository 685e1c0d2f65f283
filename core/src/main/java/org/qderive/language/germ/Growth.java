package org.qderive.language.germ;

/** The leading behaviour c·b^m·m^d·(1 + a/m + O(1/m²)) of a function of the level m. */
public record Growth<T>(T coefficient, T base, int degree, T correction) {}
