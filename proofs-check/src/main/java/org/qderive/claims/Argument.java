package org.qderive.claims;

/** What a proof may rest on. */
enum Argument {
    NORMAL_FORM("the two sides have the same normal form as rational functions"),
    GENERATORS("powers, exponentials and other functions count as further generators"),
    REDUCTION("the difference reduces to zero modulo the polynomials that its roots satisfy"),
    SEPARATION("the difference is an algebraic number below Liouville's bound, and so is zero"),
    SIGN("the difference has that sign wherever the conditions hold, by the signs of its factors and coefficients"),
    DERIVATIVES(
            "the sign of the difference follows from its value where a symbol is 0 and from the signs of its derivatives"),
    DIFFERENCES(
            "the sign of the difference follows by induction, from its first value and from the signs of its steps"),
    MEANS("the difference is made of means of functions that have the right sign in every state"),
    SUBSTITUTION(
            "the formula meets the balance equations of every region, is not negative and sums to 1, and the chain has one closed class and cannot explode"),
    DISTRIBUTIONS(
            "every distribution meets the inequality of Cauchy and Schwarz, and its transform lies between its tangent at 0 and 1"),
    CASES("each case was proved by itself"),
    INDUCTION("a sum or product was carried along by induction"),
    NUMBERS("exact arithmetic and proved enclosures of both sides decide it");

    final String words;

    Argument(String words) {
        this.words = words;
    }
}
