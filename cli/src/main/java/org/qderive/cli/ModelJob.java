package org.qderive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;
import org.qderive.family.Kendall;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Brackets;
import org.qderive.language.syntax.Parser;

/** A command that works on a model. */
abstract class ModelJob extends Job {
    /** A name, an equals sign and a number. */
    private static final Pattern VALUE = Pattern.compile("[^=<>!~]+= *[0-9.][0-9./eE+-]*(,.*)?");

    private final Supplier<String> model = usage.subject(
            "MODEL", "A YAML, JSON, CSV or PRISM file, - for standard input, or Kendall's notation such as M/M/c/K.");

    private final Supplier<List<String>> settings = usage.repeated(
            "--set", "NAME=EXPRESSION", false, "Give a name a value. May be repeated, or be a list: a=1,b=2.");

    private final Supplier<Optional<Integer>> digits =
            usage.option("--digits", "D", Integer.class, "Significant digits (default 30; in a LaTeX table 6).");

    private final BooleanSupplier fragment = usage.flag("Write LaTeX with no preamble, for \\input.", "--fragment");

    @Override
    List<String> inputs() {
        return List.of(model.get());
    }

    @Override
    final Format choose(Optional<Format> named) {
        if (!fragment.getAsBoolean()
                || named.filter(Set.of(Format.TIKZ, Format.PGFPLOTS)::contains).isPresent()) {
            return super.choose(named);
        }
        if (named.orElse(Format.LATEX) != Format.LATEX || !formats().contains(Format.LATEX)) {
            throw new BadInputException("--fragment goes only with --format latex");
        }
        return Format.LATEX_FRAGMENT;
    }

    final boolean hasDigits() {
        return digits.get().isPresent();
    }

    /** A model, and what is asked of it. */
    record Asked(Qderive model, List<String> expressions) {
        String[] toArray() {
            return expressions.toArray(String[]::new);
        }
    }

    /** Takes an argument such as {@code mu=2} for a setting, if the name has no value yet. If it has, the argument is a condition. */
    final Asked asked(List<String> arguments) throws IOException {
        Qderive read = model();
        Map<String, Boolean> defined = arguments.stream().anyMatch(VALUE.asMatchPredicate()) ? defined(read) : Map.of();
        List<String> expressions = new ArrayList<>();
        for (String argument : arguments) {
            Optional<String> name = Optional.of(argument)
                    .filter(VALUE.asMatchPredicate())
                    .flatMap(setting -> Parser.nameIn(
                            Text.of(setting.substring(0, setting.indexOf('=')).strip())));
            Optional<Boolean> hasValue = name.map(defined::get);
            if (name.isPresent() && (hasValue.isPresent() ? !hasValue.get() : canSet(read, argument))) {
                read = with(read, argument);
            } else {
                expressions.add(argument);
                hasValue.ifPresent(any -> hints.add(Text.quote(argument)
                        + " is read as a condition. To change the value, write --set " + argument));
            }
        }
        return new Asked(read, expressions);
    }

    /** Whether each parameter has a value. The load has one if all the parameters do. */
    private static Map<String, Boolean> defined(Qderive model) {
        Map<String, Boolean> defined = new HashMap<>();
        model.parameters()
                .forEach(parameter ->
                        defined.put(parameter.name(), parameter.value().isPresent()));
        defined.putIfAbsent("rho", !defined.containsValue(false));
        return defined;
    }

    /** A name that only a result needs, such as a third moment or a time, can be set too. That of a quantity cannot. */
    private static boolean canSet(Qderive model, String setting) {
        try {
            with(model, setting).parameters();
            return true;
        } catch (BadInputException quantity) {
            return false;
        }
    }

    private static Qderive with(Qderive model, String settings) {
        List<String> parts = Brackets.split(settings, ',');
        Qderive changed = model;
        for (String setting :
                parts.size() > 1 && parts.stream().allMatch(part -> part.contains("=")) ? parts : List.of(settings)) {
            changed = changed.set(setting);
        }
        return changed;
    }

    static Qderive read(String name) throws IOException {
        return name.equals("-")
                ? Qderive.read(System.in, "standard input")
                : Kendall.resembles(name) && !Files.exists(Path.of(name))
                        ? Qderive.kendall(name)
                        : Qderive.read(Path.of(name));
    }

    final Qderive model() throws IOException {
        Qderive read = read(model.get());
        for (String setting : settings.get()) {
            read = with(read, setting);
        }
        return digits.get().map(read::digits).orElse(read);
    }
}
