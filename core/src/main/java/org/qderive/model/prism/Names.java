package org.qderive.model.prism;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;

/** The constants and variables of a model: their types, and what rules call them, in which some spellings mean something else. */
final class Names {
    private static final Set<String> KEYWORDS = Set.of("""
            A C E F G I P Pmax Pmin R Rmax Rmin S U W X bool clock const ctmc double dtmc endinit endinvariant endmodule \
            endobservables endrewards endsystem false filter formula func global init int invariant label max mdp min module \
            nondeterministic observable observables pomdp popta prob probabilistic pta rate rewards stochastic system true""".split(" "));

    private record Declared(Type type, boolean isVariable) {}

    private final Map<String, Declared> declared = new LinkedHashMap<>();
    private final Map<String, String> spellings = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Set<String> variableSpellings = new HashSet<>();

    Names(Declarations file) {
        file.formulas.values().forEach(formula -> requireNoKeyword(formula.name()));
        file.constants.forEach(constant -> declare(constant.name(), new Declared(constant.type(), false), file));
        file.globals.forEach(variable -> declare(variable.name(), new Declared(variable.type(), true), file));
        for (Declarations.Module module : file.modules.values()) {
            for (Declarations.Variable variable : module.variables()) {
                Text place = module.renaming().isPresent() ? module.name() : variable.name();
                Text name = place.withContent(module.renamed(variable.name().content()));
                declare(name, new Declared(variable.type(), true), file);
            }
        }
        declared.keySet().forEach(this::spell);
        // A name that is made up later must not be the subscript of another, which would then vary with it.
        List.copyOf(taken).forEach(name -> taken.add(Name.of(name).subscript()));
    }

    static BadInputException declaredTwice(Text name) {
        return name.error(Text.quote(name.content()) + " is declared twice. Rename one");
    }

    private static void requireNoKeyword(Text name) {
        if (KEYWORDS.contains(name.content())) {
            throw name.error(Text.quote(name.content()) + " is a keyword of the PRISM language. Choose another name");
        }
    }

    private void declare(Text name, Declared meaning, Declarations file) {
        requireNoKeyword(name);
        if (file.formulas.containsKey(name.content()) || declared.put(name.content(), meaning) != null) {
            throw declaredTwice(name);
        }
    }

    private void spell(String name) {
        boolean plain = Parser.nameIn(Text.of(name)).isPresent()
                && (isVariable(name) || !isVariable(Name.of(name).subscript()));
        String spelling = unused(plain ? Name.of(name).toString() : "the" + name.replace("_", ""));
        spellings.put(name, spelling);
        if (isVariable(name)) {
            variableSpellings.add(spelling);
        }
    }

    /** A name for rules that is like a word, and that nothing else has or will get. */
    String unused(String word) {
        String name = word;
        while (!taken.add(name)) {
            name += "x";
        }
        return name;
    }

    Set<String> all() {
        return declared.keySet();
    }

    boolean isVariable(String name) {
        Declared meaning = declared.get(name);
        return meaning != null && meaning.isVariable;
    }

    /** What rules call a declared name. */
    String spelling(String name) {
        return requireNonNull(spellings.get(name));
    }

    /** What rules call the variables. */
    Set<String> variableSpellings() {
        return variableSpellings;
    }

    Optional<Typed> meaning(String name) {
        return Optional.ofNullable(declared.get(name))
                .map(meaning -> new Typed(Expr.name(spelling(name)), meaning.type));
    }
}
