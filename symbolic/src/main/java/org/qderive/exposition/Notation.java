package org.qderive.exposition;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;

/** The letters of a derivation: none that its model uses for something else, and one for each quantity that is known by a word. */
public final class Notation {
    /** The letter of a quantity, and how many of its arguments it carries as subscripts. */
    private static final Map<String, Signature.Notation> CUSTOMARY = Map.of(
            "throughput",
            letter("Lambda", 0),
            "decay",
            letter("kappa", 0),
            "delay",
            letter("P_W", 0),
            "blocking",
            letter("P_B", 0),
            "transition_rate",
            letter("Omega", 0),
            "return_time",
            letter("R", 1),
            "passage",
            letter("M", 0),
            "busy_period",
            letter("T_B", 0),
            "service_moment",
            letter("b", 1),
            "extinction",
            letter("P_E", 0));

    /** These mean in a model what they mean in its derivation. */
    private static final Set<String> SHARED = Set.of("lambda", "mu", "eta", "rho", "z", "t", "n");

    /** Letters that no derivation uses, for one that is Greek, small or a capital. */
    private static final List<List<String>> SPARE = List.of(
            List.of("omega", "psi", "phi", "upsilon", "Psi", "Phi"),
            List.of("l", "h", "y", "o", "u"),
            List.of("F", "J", "Y", "Z", "X"));

    private final Vocabulary model;
    private final List<Signature> signatures;
    private final Map<String, String> replacements = new HashMap<>();
    private final Set<String> unexplained = new HashSet<>();

    Notation(Vocabulary model, List<Signature> symbols) {
        this.model = model;
        model.names().stream()
                .sorted()
                .filter(name ->
                        Name.of(name).isLetter() && Name.of(name).subscript().isEmpty() && !SHARED.contains(name))
                .forEach(name -> spareFor(name).ifPresent(spare -> replacements.put(name, spare)));
        signatures = Vectors.map(Vectors.concat(model.allQuantities(), symbols), this::lettered);
    }

    /** How a derivation writes a quantity, unless its model has taken that letter. */
    public static Signature.Notation customary(Signature quantity) {
        return CUSTOMARY.getOrDefault(quantity.name(), quantity.notation());
    }

    private static Signature.Notation letter(String letter, int subscripts) {
        return new Signature.Notation(letter, subscripts, false);
    }

    private Optional<String> spareFor(String name) {
        List<String> alike = SPARE.get(Name.of(name).isGreek() ? 0 : Character.isLowerCase(name.charAt(0)) ? 1 : 2);
        return Stream.of(name.equals("p") ? List.of("pi") : List.<String>of(), alike, SPARE.get(0))
                .flatMap(List::stream)
                .filter(spare -> !model.names().contains(spare) && !replacements.containsValue(spare))
                .findFirst();
    }

    private Signature lettered(Signature quantity) {
        Signature.Notation customary = CUSTOMARY.get(quantity.notation().letter());
        if (customary != null) {
            unexplained.add(quantity.name());
        }
        Signature.Notation written = Objects.requireNonNullElse(customary, quantity.notation());
        Name name = Name.of(written.letter());
        return new Signature(
                quantity.name(),
                quantity.parameters(),
                quantity.meaning(),
                new Signature.Notation(
                        replacements.containsKey(name.stem())
                                ? new Name(free(name.stem()), name.subscript()).toString()
                                : written.letter(),
                        written.subscripts(),
                        written.dotted()),
                quantity.words());
    }

    private String free(String letter) {
        return replacements.getOrDefault(letter, letter);
    }

    Vocabulary vocabulary() {
        return new Vocabulary(signatures, model.names(), model.labels(), false);
    }

    /** One of the derivation's own names, with spare letters for those that the model has taken. */
    String reletter(String written) {
        Name name = Name.of(written);
        String subscript = name.subscript().matches("[i-n]") ? free(name.subscript()) : name.subscript();
        return new Name(free(name.stem()), subscript).toString();
    }

    /** The quantities in these expressions that have been given a letter, and have not been met before. */
    List<Signature> firstUsedIn(Collection<Expr> expressions) {
        return expressions.stream()
                .flatMap(Expr::nodes)
                .flatMap(node -> node instanceof Expr.Quantity call && unexplained.remove(call.name())
                        ? vocabulary().signatureOf(call).stream()
                        : Stream.of())
                .toList();
    }
}
